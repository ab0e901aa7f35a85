namespace FemtoService.Engine.Subsamples;

/// <summary>How a requested range of N lies on the subsamples.</summary>
/// <param name="Covered">The span of the subsamples wholly inside the range; null if there is none.</param>
/// <param name="Cut">The pooled subsamples that lie only partly inside.</param>
/// <param name="Nearest">The closest ranges that can be answered; empty if this one can.</param>
internal sealed record RangeMatch(
    MultiplicityRange? Covered,
    IReadOnlyList<MultiplicityRange> Cut,
    IReadOnlyList<MultiplicityRange> Nearest)
{
    public static RangeMatch Find(MultiplicityRange asked, IReadOnlyList<MultiplicityRange> ascendingSubsamples)
    {
        var touched = ascendingSubsamples.Where(asked.Overlaps).ToList();
        var cut = touched.FindAll(subsample => !asked.Contains(subsample));
        var covered = Span(touched.FindAll(asked.Contains));
        IEnumerable<MultiplicityRange> nearest = [];
        if (touched.Count == 0)
        {
            nearest = ascendingSubsamples.Where(subsample => subsample.Max < asked.Min).TakeLast(1)
                .Concat(ascendingSubsamples.Where(subsample => subsample.Min > asked.Max).Take(1));
        }
        else if (cut.Count > 0)
        {
            nearest = new[] { covered, Span(touched) }.OfType<MultiplicityRange>();
        }

        return new RangeMatch(covered, cut, [.. nearest]);
    }

    private static MultiplicityRange? Span(List<MultiplicityRange> ranges) =>
        ranges.Count == 0 ? null : new MultiplicityRange(ranges[0].Min, ranges[^1].Max);
}
