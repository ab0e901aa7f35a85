namespace FemtoService.Formats.Tests.Support;

/// <summary>A leaf for <see cref="RootWriter"/>. Its class is TLeaf and the type's letter, or TLeafElement for none.</summary>
internal sealed class TestLeaf(string name, char? type, int length = 1, TestLeaf? counter = null)
{
    public string Name => name;

    public string ClassName { get; init; } = type is null ? "TLeafElement" : $"TLeaf{type}";

    public int Length => length;

    public TestLeaf? Counter => counter;
}

/// <summary>A branch for <see cref="RootWriter"/>, with the bytes of each entry.</summary>
internal sealed record Branch(string Name, TestLeaf[] Leaves, byte[][] Entries)
{
    public Branch[] Children { get; init; } = [];

    /// <summary>Set for a TBranchElement.</summary>
    public (string ClassName, int Id, int Kind, int Code)? Element { get; init; }

    public static Branch Single(string name, char type, IEnumerable<double> values) => Array(name, type, [.. values.Select(value => (double[])[value])]);

    public static Branch Array(string name, char type, double[][] events, TestLeaf? counter = null) =>
        new(name, [new(name, type, counter is null ? events[0].Length : 1, counter)],
            [.. events.Select(values => new RootBytes().Numbers(type, values).ToArray())]);

    public static Branch Vector(string name, string className, char type, double[][] events)
    {
        static byte[] Entry(RootBytes b, char type, double[] values) => b.Object(9, () => b.Whole(4, values.Length).Numbers(type, values)).ToArray();

        return new(name, [new(name, null)], [.. events.Select(values => Entry(new(), type, values))]) { Element = (className, -1, 0, -1) };
    }

    /// <summary>The sample's tracks, as in NanoAOD.</summary>
    public static Branch[] CountedArrays(string collection)
    {
        var count = Single($"n{collection}", 'I', Sample.Columns[0].Events.Select(tracks => (double)tracks.Length));
        return [count, .. Sample.Columns.Select(c => Array($"{collection}_{c.Name}", c.Name == "pdg" ? 'I' : 'F', c.Events, count.Leaves[0]))];
    }

    /// <summary>A TClonesArray (kind 3) or a vector (kind 4) of objects, with a branch for each member.</summary>
    public static Branch Split(string name, int kind, params (string Name, char Type, double[][] Events)[] members)
    {
        var size = new TestLeaf($"{name}_", null);
        return Single(name, 'I', members[0].Events.Select(items => (double)items.Length)) with
        {
            Leaves = [size],
            Element = (kind == 3 ? "TClonesArray" : "vector<Particle>", -1, kind, -1),
            Children =
            [
                .. members.Select((member, id) => Array($"{name}.{member.Name}", member.Type, member.Events, size) with
                {
                    Leaves = [new($"{name}.{member.Name}", null, 1, size)],
                    Element = ("Particle", id, 10 * kind + 1, member.Type switch { 'I' => 3, 'F' => 5, 'D' => 8, _ => 9 }),
                }),
            ],
        };
    }
}
