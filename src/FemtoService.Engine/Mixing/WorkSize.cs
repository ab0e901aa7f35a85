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

    public static double PerEvent(ObservableSpec observable, Subsample subsample, TrackSets sets, int lags) =>
        PerEvent(observable, sets, subsample.Sums, subsample.Sums, lags);

    /// <summary>The mean combinations of some events, when each is mixed with typical ones of others.</summary>
    /// <param name="observable">What is counted.</param>
    /// <param name="sets">The analysis's track sets.</param>
    /// <param name="own">For each track set, the sums over the analyzed events.</param>
    /// <param name="others">The same, over the events that they are mixed with.</param>
    /// <param name="lags">How often each event is mixed.</param>
    public static double PerEvent(
        ObservableSpec observable, TrackSets sets, CountSums[] own, CountSums[] others, int lags)
    {
        var particles = sets.ParticlesOf(observable);
        var (a, b) = (own[particles], others[particles]);
        var mixings = observable.HasCumulant ? lags : 0;
        return (observable.Order, sets.PartnersOf(observable)) switch
        {
            (1, _) => a.M1,
            (2, { } set) => a.M1 * own[set].M1 + mixings * (a.M1 * others[set].M1 + own[set].M1 * b.M1),
            (2, null) => a.M2 / 2 + mixings * a.M1 * b.M1,
            _ => a.M3 / 6 + mixings * ((a.M2 * b.M1 + a.M1 * b.M2) / 2 + a.M1 * b.M1 * b.M1),
        };
    }
}
