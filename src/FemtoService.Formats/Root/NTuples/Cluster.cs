namespace FemtoService.Formats.Root.NTuples;

/// <summary>A run of one column's elements, compressed as a whole.</summary>
internal readonly record struct Page(int Elements, bool HasChecksum, Locator Locator);

/// <summary>Clusters whose pages are listed in one envelope.</summary>
internal sealed record ClusterGroup(long FirstEntry, long Entries, long ListLength, Locator List)
{
    public static ClusterGroup Read(Envelope record)
    {
        var (first, entries) = (record.Int64(), record.Int64());
        record.Int32(); // The number of clusters.
        return new ClusterGroup(first, entries, record.Int64(), record.Locator());
    }

    public IEnumerable<Cluster> Clusters(Anchor anchor)
    {
        const int FlagsShift = 56;
        const int IsSharded = 1;
        var list = anchor.PageList(List, ListLength);
        var summaries = list.Records();
        var (locations, _) = list.List();
        foreach (var summary in summaries)
        {
            var (first, entriesAndFlags) = (summary.Int64(), summary.Int64());
            yield return (entriesAndFlags >> FlagsShift & IsSharded) != 0
                ? throw Envelope.NotRead("has sharded clusters")
                : new Cluster(first, entriesAndFlags & ((1L << FlagsShift) - 1), locations.List(Cluster.ReadPages));
        }
    }
}

/// <summary>A run of whole entries.</summary>
/// <param name="FirstEntry">Counted from the RNTuple's start.</param>
/// <param name="Entries">How many.</param>
/// <param name="Pages">
/// By column; null where another representation of its field is in use. Columns that were added later are missing.
/// </param>
internal sealed record Cluster(long FirstEntry, long Entries, List<Page[]?> Pages)
{
    public static Page[]? ReadPages(Envelope columns)
    {
        var (items, count) = columns.List();
        var pages = new Page[count];
        foreach (ref var page in pages.AsSpan())
        {
            // The count's sign says whether a checksum follows the page.
            var elements = items.Int32();
            page = new Page((int)Math.Min(Math.Abs((long)elements), int.MaxValue), elements < 0, items.Locator());
        }

        var firstElement = items.Int64();
        return firstElement < 0 ? null : pages;
    }
}
