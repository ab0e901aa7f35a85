using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Fitting;

/// <summary>The ranges of N for a table of radii when none are asked for.</summary>
internal static class DefaultRanges
{
    public const int Parts = 4;

    /// <summary>
    /// The declared classes if there are several, or else ranges with about equal numbers of pairs. They reach beyond
    /// the events where they may, so that they also suit a variation or a divisor that has further N.
    /// </summary>
    public static List<ClosedRange> For(AnalysisSpec spec, SampleOutline outline)
    {
        // Of classes that overlap, the one that ends first is kept.
        List<ClosedRange> declared = [];
        foreach (var range in outline.CoveredBy(spec.Classes).OrderBy(each => (each.Max, -each.Min)))
        {
            declared.AddRange(declared is [.., var last] && last.Overlaps(range) ? [] : [range]);
        }

        ClosedRange ClassOf(ClosedRange covered) => ClosedRange.Of(
            spec.Classes.First(each => outline.CoveredBy([each]) is [var own] && own == covered));

        return declared.Count > 1 ? declared.ConvertAll(ClassOf) : WithoutGaps(WithEqualPairs(outline));
    }

    private static List<ClosedRange> WithoutGaps(List<ClosedRange> ranges) =>
    [
        .. ranges.Select((range, at) => new ClosedRange(
            at == 0 ? 0 : range.Min, at == ranges.Count - 1 ? int.MaxValue : ranges[at + 1].Min - 1)),
    ];

    private static List<ClosedRange> WithEqualPairs(SampleOutline outline)
    {
        double Pairs(ClosedRange pool) => outline.Subsamples.Where(each => pool.Contains(each.Multiplicities.Min))
            .Sum(each => each.Events * (each.Factors.F2 * each.Factors.MeanCount * each.Factors.MeanCount ?? 0));

        var pools = outline.Pools;
        var total = Math.Max(1, pools.Sum(Pairs));
        var before = 0.0;
        int PartOf(ClosedRange pool)
        {
            var middle = before + Pairs(pool) / 2;
            before += Pairs(pool);
            return Math.Min(Parts - 1, (int)(Parts * middle / total));
        }

        return [.. pools.GroupBy(PartOf, (_, part) => new ClosedRange(part.First().Min, part.Last().Max))];
    }
}
