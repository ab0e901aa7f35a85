namespace FemtoService.Engine.Subsamples;

/// <summary>How a requested range of N, or of n, lies on the subsamples.</summary>
/// <param name="Covered">The span of the subsamples wholly inside the range; null if there is none.</param>
/// <param name="Cut">The pools that lie only partly inside.</param>
/// <param name="Nearest">The closest ranges that can be answered; empty if this one can.</param>
internal sealed record RangeMatch(
    ClosedRange? Covered, IReadOnlyList<ClosedRange> Cut, IReadOnlyList<ClosedRange> Nearest)
{
    public static RangeMatch Find(ClosedRange asked, IEnumerable<ClosedRange> subsamples)
    {
        var pools = Merge(subsamples);
        var touched = pools.FindAll(asked.Overlaps);
        var cut = touched.FindAll(pool => !asked.Contains(pool));
        var covered = Span(touched.FindAll(asked.Contains));
        IEnumerable<ClosedRange> nearest = [];
        if (touched.Count == 0)
        {
            nearest = pools.Where(pool => pool.Max < asked.Min).TakeLast(1)
                .Concat(pools.Where(pool => pool.Min > asked.Max).Take(1));
        }
        else if (cut.Count > 0)
        {
            nearest = new[] { covered, Span(touched) }.OfType<ClosedRange>();
        }

        return new RangeMatch(covered, cut, [.. nearest]);
    }

    /// <summary>
    /// The narrowest ranges that cut through no pool. Subsamples of one pool share their range of N, and those of
    /// different N pool n differently.
    /// </summary>
    public static List<ClosedRange> Merge(IEnumerable<ClosedRange> ranges)
    {
        List<ClosedRange> merged = [];
        foreach (var range in ranges.OrderBy(range => range.Min))
        {
            if (merged is [.., var last] && last.Overlaps(range))
            {
                merged[^1] = last with { Max = Math.Max(last.Max, range.Max) };
            }
            else
            {
                merged.Add(range);
            }
        }

        return merged;
    }

    private static ClosedRange? Span(List<ClosedRange> ranges) =>
        ranges.Count == 0 ? null : new ClosedRange(ranges[0].Min, ranges[^1].Max);
}
