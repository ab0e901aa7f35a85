using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Mixing;

/// <summary>How much an analysis counts and keeps.</summary>
/// <param name="Combinations">
/// The sibling and mixed combinations expected, in range or not. A Star has its pairs and its bins for each center.
/// </param>
/// <param name="Groups">The jackknife groups of all subsamples.</param>
/// <param name="Bins">The bins of all observables together.</param>
internal sealed record WorkSize(double Combinations, long Groups, long Bins)
{
    // However few quadruplets are left, finding them takes about this share of the time for all.
    private const double LeastShareTried = 1e-3;

    // A wave function takes about as long as this many plain combinations, where a third of them are in range.
    private const double CostOfPlaneWave = 4;
    private const double CostOfCoulomb = 25;

    public long StoredCells => Groups * Bins;

    /// <summary>Those of the combinations that are quadruplets, where their pruning was estimated.</summary>
    public double Quadruplets { get; init; }

    /// <summary>Those of the quadruplets that no distant pair or triplet rules out.</summary>
    public double QuadrupletsTried { get; init; }

    /// <summary>The further time that wave functions take, in plain combinations.</summary>
    public double ForWaves { get; private init; }

    /// <summary>How many times as quick the counting is than that of as many plain combinations.</summary>
    public double Speedup => Quadruplets + ForWaves == 0
        ? 1
        : Combinations
            / (Combinations + ForWaves - Quadruplets + Math.Max(QuadrupletsTried, LeastShareTried * Quadruplets));

    /// <summary>The largest sum that a Star would make. Those of other variables stay below the combinations.</summary>
    public double MostStars { get; init; }

    public static WorkSize Of(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, QuadrupletPruning? pruning = null)
    {
        var sets = new TrackSets(spec);
        double CombinationsOf(ObservableSpec observable) => subsamples.Sum(subsample =>
            (subsample.Events - spec.Mixing.LeadIn) * PerEvent(observable, subsample, sets, LagsOf(subsample, spec)));

        double ForWavesOf(ObservableSpec observable) => observable switch
        {
            { WaveFunction: null } => 0,
            { Order: 3 } => CostOfPlaneWave * CombinationsOf(observable),
            _ => (observable.WaveFunction == WaveFunction.Coulomb ? CostOfCoulomb : CostOfPlaneWave)
                * subsamples.Sum(subsample => subsample.Events * PerEvent(observable, subsample, sets, lags: 0)),
        };

        var pruned = spec.Observables.Where(each => pruning is not null && QuadrupletPruning.Applies(each)).ToList();
        return new WorkSize(
            spec.Observables.Sum(CombinationsOf),
            subsamples.Sum(subsample => (long)new MixingLayout(subsample.Events, spec.Mixing).Groups),
            spec.Observables.Sum(observable => observable.IsSpectrum ? 0L : observable.Bins))
        {
            ForWaves = spec.Observables.Sum(ForWavesOf),
            Quadruplets = pruned.Sum(CombinationsOf),
            QuadrupletsTried = pruned.Sum(observable => CombinationsOf(observable) * pruning!.ShareTried(observable)),
            MostStars = spec.Observables.Where(each => each.Variable.IsStar)
                .Select(star => MostStarsOf(star, subsamples, spec, sets)).Append(0).Max(),
        };
    }

    /// <summary>The combinations of all observables that one event of a subsample adds, on average.</summary>
    public static double PerEvent(Subsample subsample, AnalysisSpec spec, TrackSets sets)
    {
        var lags = LagsOf(subsample, spec);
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
        lags = observable.IsSpectrum ? 0 : lags;
        var mixings = observable.HasCumulant ? lags : 0;
        var (ownPartners, partners) = sets.PartnersOf(observable) is { } set ? (own[set].M1, others[set].M1) : (0, 0);
        if (observable.Variable.IsStar)
        {
            var ofBins = (2 * lags + 1.0) * observable.Bins;
            var ofParticles = a.M1 + 2 * lags * b.M1;
            return (a.M1 + ownPartners) * (ofBins + ofParticles) + a.M1 * (ownPartners + 2 * lags * partners);
        }

        return (observable.Order, HasPartners: observable.Partners is not null) switch
        {
            (1, _) => a.M1,
            (2, true) => a.M1 * ownPartners + mixings * (a.M1 * partners + ownPartners * b.M1),
            (2, false) => a.M2 / 2 + mixings * a.M1 * b.M1,
            (3, true) => a.M2 / 2 * (ownPartners + lags * partners)
                + lags * ownPartners * (b.M2 / 2 + 2 * a.M1 * b.M1 + b.M1 * b.M1),
            (3, false) => a.M3 / 6 + lags * ((a.M2 * b.M1 + a.M1 * b.M2) / 2 + a.M1 * b.M1 * b.M1),
            _ => a.RoughM4 / 24
                + lags * (a.M3 * b.M1 / 3 + a.M2 * b.M2 / 4 + a.M2 * b.M1 * b.M1 / 2 + a.M1 * b.M1 * b.M1 * b.M1),
        };
    }

    private static int LagsOf(Subsample subsample, AnalysisSpec spec) =>
        new MixingLayout(subsample.Events, spec.Mixing).Lags;

    /// <summary>Mixed counters are summed within a subsample, and the siblings over all.</summary>
    private static double MostStarsOf(
        ObservableSpec star, IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, TrackSets sets)
    {
        double mixed = 0;
        double siblings = 0;
        foreach (var subsample in subsamples)
        {
            var particles = subsample.Sums[sets.ParticlesOf(star)];
            var tracks = particles.M1 + (sets.PartnersOf(star) is { } set ? subsample.Sums[set].M1 : 0);
            var ordered = subsample.Events
                * Math.Max(Math.Pow(tracks, star.Order), star.Order == 3 ? particles.M3 : particles.RoughM4);

            // The fullest counters are aab and aabc, with 3 n³ and 2 n⁴ entries at each lag.
            mixed = Math.Max(mixed, ordered * LagsOf(subsample, spec) * (star.Order == 3 ? 3 : 2));
            siblings += ordered / star.SiblingWeight;
        }

        return Math.Max(mixed, siblings);
    }
}
