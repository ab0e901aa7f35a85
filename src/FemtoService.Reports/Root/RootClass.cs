namespace FemtoService.Reports.Root;

/// <summary>The layout of one of ROOT's classes, from which its objects and its StreamerInfo are written.</summary>
/// <param name="Name">In ROOT.</param>
/// <param name="Version">That of this layout.</param>
/// <param name="Checksum">ROOT's own for this layout, by which it knows the class.</param>
/// <param name="Members">Its bases, and then its data.</param>
internal sealed record RootClass(string Name, int Version, uint Checksum, params RootMember[] Members)
{
    /// <summary>For the few classes that are not stored as their length, version and members.</summary>
    public Action<RootBuffer, RootValues>? Streamer { get; init; }

    public void Write(RootBuffer buffer, RootValues values)
    {
        if (Streamer is not null)
        {
            Streamer(buffer, values);
            return;
        }

        buffer.Versioned(Version, () => Array.ForEach(Members, member => member.Write(buffer, values)));
    }
}

/// <summary>The members of an object and of its bases, by their names. One that is left out has its default.</summary>
internal sealed class RootValues(IEnumerable<KeyValuePair<string, object>>? first = null)
    : Dictionary<string, object>(first ?? [])
{
    public T Or<T>(string name, T fallback) => TryGetValue(name, out var value) ? (T)value : fallback;
}

/// <summary>An object to store under a name.</summary>
internal sealed record RootObject(RootClass Class, string Name, string Title, RootValues Values);
