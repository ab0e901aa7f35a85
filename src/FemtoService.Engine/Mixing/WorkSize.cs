using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Mixing;

/// <summary>How much an analysis counts and keeps.</summary>
/// <param name="Combinations">The sibling and mixed tracks, pairs and triplets expected, in range or not.</param>
/// <param name="Groups">The jackknife groups of all subsamples.</param>
/// <param name="Bins">The bins of all observables together.</param>
internal sealed record WorkSize(double Combinations, long Groups, long Bins)
{
    public long StoredCells => Groups * Bins;

    public static WorkSize Of(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec)
    {
        var sets = new TrackSets(spec);
        return new WorkSize(
            subsamples.Sum(subsample => (subsample.Events - spec.Mixing.LeadIn) * PerEvent(subsample, spec, sets)),
            subsamples.Sum(subsample => (long)new MixingLayout(subsample.Events, spec.Mixing).Groups),
            spec.Observables.Sum(observable => (long)observable.Bins));
    }

    /// <summary>The combinations of all observables that one event of a subsample adds, on average.</summary>
    public static double PerEvent(Subsample subsample, AnalysisSpec spec, TrackSets sets)
    {
        var lags = new MixingLayout(subsample.Events, spec.Mixing).Lags;
        return spec.Observables.Sum(observable => PerEvent(observable, subsample, sets, lags));
    }

    public static double PerEvent(ObservableSpec observable, Subsample subsample, TrackSets sets, int lags)
    {
        var sums = subsample.Sums[sets.ParticlesOf(observable)];
        var mixings = observable.HasCumulant ? lags : 0;
        return (observable.Order, sets.PartnersOf(observable)) switch
        {
            (1, _) => sums.M1,
            (2, { } partners) => (1 + 2 * mixings) * sums.M1 * subsample.Sums[partners].M1,
            (2, null) => sums.M2 / 2 + mixings * sums.M1 * sums.M1,
            _ => sums.M3 / 6 + mixings * sums.M1 * (sums.M2 + sums.M1 * sums.M1),
        };
    }
}
