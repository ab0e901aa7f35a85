using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Http;
using FemtoService.Results;

namespace FemtoService.Fits;

/// <summary>Fits each range of N in each slice. One that fails keeps its row, with the reason.</summary>
internal sealed class RadiiReader(ResultReader reader)
{
    private const int DefaultRanges = 4;
    private const int MaxFits = 500;

    /// <param name="analysis">Whose counts to fit.</param>
    /// <param name="name">The observable's.</param>
    /// <param name="query">The model and the ranges.</param>
    /// <param name="onFit">Gets each fit that succeeds, with its projections; or null.</param>
    /// <param name="token">Stops the work.</param>
    public async Task<Radii> ReadAsync(
        SucceededAnalysis analysis, string name, RadiiQuery query, Action<Fit>? onFit, CancellationToken token)
    {
        var observable = analysis.Spec.Observables[analysis.Spec.IndexOfObservable(name)];
        var ranges = query.Ranges is null
            ? DefaultsFor(analysis.Spec, await reader.SubsamplesAsync(analysis, token))
            : MultiplicityRanges.Parse(query.Ranges).ConvertAll(range => range!.Value);
        int?[] slices = query.Slice is not null || observable.Slices is null
            ? [query.Slice]
            : [.. Enumerable.Range(0, observable.SliceCount)];
        if (ranges.Count * slices.Length > MaxFits)
        {
            throw ProblemException.BadRequest(
                "ranges", $"These make {ranges.Count * slices.Length} fits, and one request takes up to {MaxFits}.");
        }

        var (items, formula) = (new List<RadiiItem>(), default(string));
        foreach (var (range, slice) in ranges.SelectMany(_ => slices, ValueTuple.Create))
        {
            var asked = query.Range with { MinMultiplicity = range.Min, MaxMultiplicity = range.Max, Slice = slice };
            var stored = await ProblemException.Blaming(
                "ranges", $"From N = {range.Min}", reader.FindAsync(analysis, name, asked, token), "Multiplicity");
            var (fit, error) = (default(Fit), default(string));
            try
            {
                fit = FitReader.Fit(analysis.Spec, stored, query, asked.Bins, projects: onFit is not null);
                formula = fit.Formula;
                onFit?.Invoke(fit);
            }
            catch (FitFailedException failure)
            {
                error = failure.Message;
            }

            items.Add(new RadiiItem(stored.Range, slice, observable.Slices?.BinEdges(), fit, error));
        }

        return new Radii
        {
            Observable = name,
            Model = query.Model,
            Formula = formula ?? throw new FitFailedException($"Every fit failed. The last: {items[^1].Error}"),
            SliceVariable = observable.Slices?.Variable,
            Items = items,
        };
    }

    private static List<ClosedRange> DefaultsFor(AnalysisSpec spec, List<SubsampleFactors> subsamples)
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
            return Math.Min(DefaultRanges - 1, (int)(DefaultRanges * middle / total));
        }

        return [.. pools.GroupBy(PartOf, (_, part) => new ClosedRange(part.First().Min, part.Last().Max))];
    }
}
