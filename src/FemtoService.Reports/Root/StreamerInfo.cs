namespace FemtoService.Reports.Root;

/// <summary>A file's description of its classes, by which any version of ROOT and other readers can read it.</summary>
internal static class StreamerInfo
{
    public static RootObject Record { get; } =
        new(new("TList", 5, 0) { Streamer = (to, _) => WriteAll(to) }, "StreamerInfo", "Doubly linked list", []);

    private static void WriteAll(RootBuffer to) => to.List(
    [
        .. RootClasses.Described.Select<RootClass, Action>(described =>
            () => to.Pointee("TStreamerInfo", () => Write(to, described))),
    ]);

    private static void Write(RootBuffer to, RootClass described) => to.Versioned(9, () =>
    {
        RootClasses.TNamed.Write(to, new() { ["fName"] = described.Name });
        to.Ints(described.Checksum, described.Version);
        to.Pointee("TObjArray", () => to.Versioned(3, () => WriteMembers(to, described.Members)));
    });

    private static void WriteMembers(RootBuffer to, RootMember[] members)
    {
        const int FirstIndex = 0;
        to.RootObject();
        to.Text("");
        to.Int(members.Length);
        to.Int(FirstIndex);
        foreach (var member in members)
        {
            var version = member.BaseClass is null ? 2 : 3;
            to.Pointee($"TStreamer{member.Kind}", () => to.Versioned(version, () => Write(to, member)));
        }
    }

    private static void Write(RootBuffer to, RootMember member)
    {
        to.Versioned(4, () =>
        {
            RootClasses.TNamed.Write(to, new() { ["fName"] = member.Name, ["fTitle"] = member.Comment });
            to.Int(member.Code);
            to.Int(member.Size);

            // A fixed array's length, rank and five extents. A base keeps its checksum in the second extent.
            to.Ints(0, 0, 0, member.BaseClass?.Checksum ?? 0, 0, 0, 0);
            to.Text(member.TypeName);
        });
        if (member.BaseClass is { } baseClass)
        {
            to.Int(baseClass.Version);
        }

        if (member.Counter is var (name, className, version))
        {
            to.Int(version);
            to.Text(name);
            to.Text(className);
        }
    }
}
