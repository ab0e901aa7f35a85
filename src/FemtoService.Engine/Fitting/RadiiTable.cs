using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// Fits one model in each range of N and each slice. A fit that fails keeps its row, with the reason.
/// </summary>
/// <param name="fit">The model and its range in Q.</param>
/// <param name="spec">The spec of the analysis.</param>
/// <param name="observable">What is fitted.</param>
/// <param name="bins">The merging of bins, and the only slice to fit if one is chosen.</param>
internal sealed class RadiiTable(FitSpec fit, AnalysisSpec spec, ObservableSpec observable, BinChoice bins)
{
    /// <summary>The slices that each get a row. Without slices, the one entry is null.</summary>
    public int?[] Slices { get; } = bins.Slices is not null || observable.Slices is null
        ? [bins.Slices?.Min]
        : [.. Enumerable.Range(0, observable.SliceCount)];

    /// <summary>Is given each fit that succeeds. The table itself keeps only the parameters.</summary>
    public Action<CoveredRange, FittedModel>? OnFit { get; init; }

    /// <param name="ranges">The ranges of N, ascending.</param>
    /// <param name="countsIn">Reads the observable's counts in one of them.</param>
    /// <param name="token">Stops the work.</param>
    /// <exception cref="FaultsException">The model does not suit the observable.</exception>
    public List<RadiiItem> Fit(
        IEnumerable<CoveredRange> ranges,
        Func<CoveredRange, IEnumerable<CountedSubsample>> countsIn,
        CancellationToken token) =>
        [.. ranges.SelectMany(_ => Slices, (range, slice) => FitOne(range, slice, countsIn(range), token))];

    private RadiiItem FitOne(
        CoveredRange range, int? slice, IEnumerable<CountedSubsample> counts, CancellationToken token)
    {
        var choice = bins with { Slices = slice is { } only ? new(only, only) : null };
        var sliceEdges = observable.Slices?.BinEdges();
        try
        {
            var fitted = Fitter.For(fit, spec, observable, choice).Fit(counts, token);
            OnFit?.Invoke(range, fitted);
            return new RadiiItem(range, slice, sliceEdges, fitted, error: null);
        }
        catch (FitFailedException failure)
        {
            return new RadiiItem(range, slice, sliceEdges, fit: null, failure.Message);
        }
    }
}
