using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Results;

namespace FemtoService.Fits;

/// <summary>The ranges of N for a table of radii whose query names none.</summary>
internal static class DefaultRanges
{
    public const int Parts = 4;

    public static List<ClosedRange> For(AnalysisSpec spec, List<SubsampleFactors> subsamples)
    {
        // Of classes that overlap, the one that ends first is kept.
        List<ClosedRange> declared = [];
        foreach (var range in SubsampleFactors.Covered(spec.Classes, subsamples).OrderBy(each => (each.Max, -each.Min)))
        {
            declared.AddRange(declared is [.., var last] && last.Overlaps(range) ? [] : [range]);
        }

        return declared.Count > 1 ? declared : WithEqualPairs(subsamples);
    }

    private static List<ClosedRange> WithEqualPairs(List<SubsampleFactors> subsamples)
    {
        double Pairs(ClosedRange pool) => subsamples.Where(each => pool.Contains(each.MinMultiplicity))
            .Sum(each => each.Events * (each.F2 * each.MeanCount * each.MeanCount ?? 0));

        var pools = RangeMatch.Merge(subsamples.Select(each => each.Multiplicities));
        var (total, before) = (Math.Max(1, pools.Sum(Pairs)), 0.0);
        int PartOf(ClosedRange pool)
        {
            var middle = before + Pairs(pool) / 2;
            before += Pairs(pool);
            return Math.Min(Parts - 1, (int)(Parts * middle / total));
        }

        return [.. pools.GroupBy(PartOf, (_, part) => new ClosedRange(part.First().Min, part.Last().Max))];
    }
}
