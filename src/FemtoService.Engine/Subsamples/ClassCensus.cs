namespace FemtoService.Engine.Subsamples;

/// <summary>How the events with one N are distributed over mixing classes and the sizes of track sets.</summary>
/// <param name="Multiplicity">That N.</param>
/// <param name="Entries">
/// Four numbers for each entry, as they are stored: a class, a track set, its size, and the number of such events.
/// </param>
internal sealed record ClassCensus(int Multiplicity, long[] Entries)
{
    public static ClassCensus Of(int multiplicity, IEnumerable<(int Class, int Set, int Size, long Events)> entries) =>
        new(multiplicity, [.. entries.Order().SelectMany(e => new[] { e.Class, e.Set, e.Size, e.Events })]);

    /// <summary>The events in some classes, by the size of one track set. An N without any is left out.</summary>
    public static List<MultiplicityEvents> Within(IEnumerable<ClassCensus> census, ClassChoice classes, int set)
    {
        Dictionary<long, bool> isChosen = [];
        List<MultiplicityEvents> found = [];
        foreach (var (multiplicity, entries) in census)
        {
            var sizes = new CountDistribution();
            for (var at = 0; at < entries.Length; at += 4)
            {
                if (!isChosen.TryGetValue(entries[at], out var isTaken))
                {
                    isTaken = isChosen[entries[at]] = classes.Contains((int)entries[at]);
                }

                if (isTaken && entries[at + 1] == set)
                {
                    sizes.Add((int)entries[at + 2], entries[at + 3]);
                }
            }

            found.AddRange(sizes.Events > 0 ? [new(multiplicity, [.. sizes.EventsByCount])] : []);
        }

        return found;
    }
}
