using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Results;

namespace FemtoService.Fits;

/// <summary>Fits each range of N in each slice. One that fails keeps its row, with the reason.</summary>
internal sealed class RadiiReader(ResultReader reader)
{
    private const int MaxFits = 500;

    /// <summary>How many fits a query can make, as far as that is known without its subsamples.</summary>
    public static int MostFits(AnalysisSpec spec, ObservableSpec observable, RadiiQuery query)
    {
        var ranges = query.Ranges is null
            ? Math.Max(spec.Classes.Count, DefaultRanges.Parts)
            : MultiplicityRanges.Items(query.Ranges).Length;
        return Math.Min(MaxFits, ranges * (query.Slice is null ? observable.SliceCount : 1));
    }

    /// <param name="analysis">Whose counts to fit.</param>
    /// <param name="name">The observable's.</param>
    /// <param name="query">The model and the ranges.</param>
    /// <param name="onFit">Gets each fit that succeeds, with its projections; or null.</param>
    /// <param name="token">Stops the work.</param>
    public async Task<Radii> ReadAsync(
        SucceededAnalysis analysis, string name, RadiiQuery query, Action<Fit>? onFit, CancellationToken token)
    {
        var observable = analysis.Spec.ObservableNamed(name);
        var ranges = query.Ranges is null
            ? DefaultRanges.For(analysis.Spec, await reader.SubsamplesAsync(analysis, token))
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
                fit = FitReader.Fit(stored, query, asked.Bins, projects: onFit is not null, token);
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
            AnalysisWarnings = analysis.Row.Warnings,
        };
    }
}
