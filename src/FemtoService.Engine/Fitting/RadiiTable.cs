using FemtoService.Engine.Cumulants;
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

    /// <summary>The rows of one range of N.</summary>
    /// <param name="range">That range.</param>
    /// <param name="input">Its counts.</param>
    /// <param name="complete">Is given each fit that succeeds, and may add to it. A row keeps no curve.</param>
    /// <param name="token">Stops the work.</param>
    /// <exception cref="FaultsException">The model does not suit the observable.</exception>
    public IEnumerable<RadiiItem> Fit(
        CoveredRange range, FitInput input, Func<FittedModel, FittedModel> complete, CancellationToken token) =>
        Slices.Select(slice =>
        {
            var choice = bins with { Slices = slice is { } only ? new(only, only) : null };
            var fitter = Fitter.For(fit, spec, observable, choice);
            var (edges, mean) = (observable.Slices?.BinEdges(), input.Spectrum?.MeanIn(new(slice ?? 0, slice ?? 0)));
            try
            {
                return new RadiiItem(range, slice, edges, mean, complete(fitter.Fit(input, token)), error: null);
            }
            catch (FitFailedException failure)
            {
                return new RadiiItem(range, slice, edges, mean, fit: null, failure.Message);
            }
        });
}
