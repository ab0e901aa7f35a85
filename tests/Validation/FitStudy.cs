using FemtoService.Engine.Estimates;
using FemtoService.Engine.Events;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.InMemory;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Validation.Toys;
using MathNet.Numerics.Statistics;

namespace FemtoService.Validation;

/// <summary>A parameter over an ensemble. A pull is a fit's distance from the truth, in its own errors.</summary>
internal sealed record PullScore(string Name, double Truth, double Mean, double Error, double PullMean, double PullWidth);

/// <summary>One model, fitted to independent samples whose truth is set in the fitted variable.</summary>
internal sealed record FitStudy(string Name, Toy Toy, ObservableSpec Observable, FitSpec Fit, Dictionary<string, double> Truth)
{
    private const double HbarC = 0.1973269804;

    // Up to a few percent of the tracks have a partner in the peak, and are by so much too common in the reference.
    private const double BentSpectrum = 0.03;

    public static FitStudy Gaussian { get; } = new(
        "Gaussian, 50 MeV bins", Peak(40_000, q => 1 + 0.7 * Falloff(q, 1.5, 2)), InQ(12, 0.6), new(), new() { ["lambda"] = 0.7, ["radius"] = 1.5 });

    public static FitStudy ThreeAxes { get; } = new(
        "3D Gaussian",
        new AcceptedPairs(600_000, Anisotropic),
        InOutSideLong(6, 0.3),
        new(),
        new() { ["lambda"] = 0.7, ["radiusOut"] = 1.2, ["radiusSide"] = 1.5, ["radiusLong"] = 2 });

    public static FitStudy SparseThreeAxes { get; } = ThreeAxes with
    {
        Name = "3D Gaussian, sparse",
        Toy = ThreeAxes.Toy with { Draws = 100_000 },
        Observable = InOutSideLong(new() { Edges = [.. Enumerable.Range(0, 21).Select(edge => 0.006 * edge), 0.15, 0.18, 0.22, 0.26, 0.3] }),
        IsSparse = true,
    };

    public static FitStudy Levy { get; } = new(
        "Lévy",
        Peak(200_000, q => 1 + 0.9 * Falloff(q, 1.5, 1.4)),
        InQ(24, 0.72),
        new() { Model = FitModel.Levy },
        new() { ["lambda"] = 0.9, ["radius"] = 1.5, ["alpha"] = 1.4 });

    public static FitStudy EveryOption { get; } = new(
        "Gaussian with Gamow, a slope and an excluded bump",
        Peak(150_000, q => (1 + 0.15 * Math.Min(q, 1)) * (0.2 + 0.8 * Gamow(q) * (1 + Falloff(q, 2.5, 2))) + (q is > 0.31 and < 0.35 ? 0.5 : 0)),
        InQ(30, 0.6),
        new() { Coulomb = CoulombFactor.Gamow, Background = FitBackground.Linear, ExcludeMin = 0.31, ExcludeMax = 0.35 },
        new() { ["lambda"] = 0.8, ["radius"] = 2.5, ["slope"] = 0.15 });

    public static FitStudy ManyTracks { get; } = Gaussian with
    {
        Name = "Gaussian, 30 tracks",
        Toy = new ClusterCloud(2000, 30, Order: 2, Lambda: 0.7, Radius: 1.5, Dilution: 4),
        Observable = InQ(20, 0.6) with { Particles = new() { Mass = ClusterCloud.Mass } },
    };

    public static FitStudy Triplets { get; } = new(
        "Gaussian K3, 100 tracks",
        new ClusterCloud(5000, 100, Order: 3, Lambda: 12, Radius: 1.5, Dilution: 14),
        new() { Name = "x", Variable = new GhpAverage(), Axes = [new() { Bins = 7, Min = 0.06, Max = 0.41 }], Particles = new() { Mass = ClusterCloud.Mass } },
        new(),
        new() { ["lambda"] = 12, ["radius"] = 1.5 });

    public static IEnumerable<FitStudy> All =>
    [
        Gaussian with
        {
            Name = "Gaussian, two-track events only",
            Toy = (AcceptedPairs)Gaussian.Toy with { Draws = 400_000, MeanPt = 0.4, MaxEta = 3, KeepsRefusedTracks = false },
            Observable = InQ(20, 0.6),
            Allowance = BentSpectrum,
        },
        ThreeAxes with
        {
            Name = "3D Gaussian, two-track events only",
            Toy = (AcceptedPairs)ThreeAxes.Toy with { Draws = 600_000, MeanPt = 0.4, MaxEta = 3, KeepsRefusedTracks = false },
            Observable = InOutSideLong(6, 0.36),
            Allowance = BentSpectrum,
        },
        Gaussian,
        new(
            "Exponential",
            Peak(100_000, q => 1 + Falloff(q, 1.5, 1)),
            InQ(24, 0.72),
            new() { Model = FitModel.Exponential },
            new() { ["lambda"] = 1, ["radius"] = 1.5 }),
        Levy,
        EveryOption,
        ThreeAxes,
        ManyTracks,
        Triplets,
        SparseThreeAxes,
        SparseThreeAxes with { Name = "3D Gaussian, sparse, mixing depth 2", Depth = 2 },
    ];

    public static IEnumerable<FitStudy> Weighted =>
    [
        Gaussian with { Name = "Gaussian; both weights, a tenth negative", Weighting = Weighting.Both, Toy = Gaussian.Toy with { Draws = 200_000 } },
        ThreeAxes with { Name = "3D Gaussian; event weights", Weighting = Weighting.Events },
    ];

    public static FitStudy StaticSource { get; } = new(
        "Static source in 3D, no mixing",
        new SimulatedSource(200, Multiplicity: 100, Radius: 4, RadiusLong: 6),
        InOutSideLong(15, 0.12) with { WaveFunction = WaveFunction.PlaneWave },
        new(),
        new() { ["lambda"] = 1, ["radiusOut"] = 4, ["radiusSide"] = 4, ["radiusLong"] = 6 })
    {
        Scheme = MixingScheme.None,
    };

    /// <summary>The mass is so large that Q is |Δp|.</summary>
    public static FitStudy TripletsOfSource { get; } = new(
        "K3 of heavy particles, no mixing",
        new SimulatedSource(200, Multiplicity: 200, Radius: 2, RadiusLong: 2, MaxEta: 1),
        InQ(20, 0.2) with { Variable = new GhpAverage(), Particles = new() { Mass = ClusterCloud.Mass }, WaveFunction = WaveFunction.PlaneWave },
        new(),
        new() { ["lambda"] = 2, ["radius"] = 2 })
    {
        Scheme = MixingScheme.None,
    };

    public static IEnumerable<FitStudy> OfWaves =>
    [
        StaticSource,
        StaticSource with { Name = "The same in 40 large events", Toy = new SimulatedSource(40, Multiplicity: 800, Radius: 4, RadiusLong: 6) },
        StaticSource with { Name = "The same against mixed events", Toy = StaticSource.Toy with { Draws = 1000 }, Scheme = MixingScheme.Ring },
        TripletsOfSource with
        {
            Name = "K2 of heavy particles, no mixing",
            Observable = TripletsOfSource.Observable with { Variable = new InvariantQ(), Axes = [new() { Bins = 20, Max = 0.3 }] },
            Truth = new() { ["lambda"] = 1, ["radius"] = 2 },
        },
        TripletsOfSource,
        TripletsOfSource with
        {
            Name = "The same against mixed events",
            Toy = new SimulatedSource(2000, Multiplicity: 100, Radius: 2, RadiusLong: 2, MaxEta: 1),
            Scheme = MixingScheme.Ring,
            Depth = 2,
        },
    ];

    public Weighting? Weighting { get; init; }

    /// <summary>The share by which the toy itself, or an approximate model, can miss its truth.</summary>
    public double Allowance { get; init; }

    /// <summary>Whether the bins near the peak must hold fewer than two siblings on average.</summary>
    public bool IsSparse { get; init; }

    /// <summary>How far the mean pull may lie from 0.</summary>
    public double MostPullMean { get; init; } = 0.5;

    /// <summary>Whether the fit is the wrong one for its sample, and must be seen to miss the truth.</summary>
    public bool IsBiased { get; init; }

    /// <summary>An independent sample, by whose 1 + K the toy's is divided.</summary>
    public Toy? Divisor { get; init; }

    public int Depth { get; init; } = 10;

    public MixingScheme Scheme { get; init; }

    /// <summary>Events of one and of two tracks share a subsample.</summary>
    private AnalysisSpec Spec => new() { Observables = [Observable], Mixing = new() { Scheme = Scheme, TailFrom = 0, Depth = Depth } };

    public CountedSample Count(int seed) => new InMemoryAnalysis(Toy.Generate(seed), seed, Spec, double.MaxValue, Weighting);

    /// <exception cref="FitFailedException">As the service would answer.</exception>
    public FittedModel FitSample(int seed)
    {
        var sample = Count(seed);
        var input = sample.ToFit(0);
        if (Divisor is not null)
        {
            var other = (this with { Toy = Divisor }).Count(~seed);
            FactorSample Of(CountedSample counted, Estimation estimation, bool divides) =>
                new([new(estimation, divides)], counted.Subsamples(0).Select(each => new[] { each }));
            input = input with { Measure = estimation => new([Of(sample, estimation, divides: false), Of(other, estimation, divides: true)]) };
        }

        return new Fitter(Fit, sample.Spec, sample.DefaultFor(0)).Fit(input, CancellationToken.None);
    }

    /// <summary>The mean number of siblings in the bins where the fitted peak has more than half its height.</summary>
    public static double SiblingsNearPeak(FittedModel fit)
    {
        var halfHeight = fit["norm"]!.Value * (1 + fit["lambda"]!.Value / 2) - 1;
        return fit.Spectrum.SiblingCounts.Where((_, bin) => fit.Curve[bin] > halfHeight).DefaultIfEmpty().Average();
    }

    public (List<PullScore> Scores, double ChiSquarePerDegree, double SiblingsNearPeak, int Doubtful, int Failed) Run(int samples, int firstSeed)
    {
        var fits = ParallelEnumerable.Range(firstSeed, samples).Select(TryFit).ToList().OfType<FittedModel>().ToList();
        var scores = Truth.Select(truth =>
        {
            var found = fits.ConvertAll(fit => fit[truth.Key]!);
            var (mean, width) = found.Select(each => (each.Value - truth.Value) / each.Error).MeanStandardDeviation();
            return new PullScore(truth.Key, truth.Value, found.Average(each => each.Value), found.Average(each => each.Error), mean, width);
        });
        var doubtful = fits.Count(fit => FitWarnings.Of(fit).Any());
        return ([.. scores], fits.Average(fit => fit.ChiSquare / fit.DegreesOfFreedom), fits.Average(SiblingsNearPeak), doubtful, samples - fits.Count);
    }

    private static AcceptedPairs Peak(int draws, Func<double, double> ofQ) => new(draws, (a, b) => ofQ(Math.Sqrt(PairKinematics.QSquared(a, b))));

    public static double Falloff(double q, double radius, double alpha) => Math.Exp(-Math.Pow(q * radius / HbarC, alpha));

    private static double Anisotropic(FourMomentum a, FourMomentum b) =>
        PairKinematics.OutSideLong(a, b) is var q ? 1 + 0.7 * Falloff(q[0], 1.2, 2) * Falloff(q[1], 1.5, 2) * Falloff(q[2], 2, 2) : 0;

    // With η = 1 / (k* a), and the pion pair's Bohr radius of 387.5 fm.
    private static double Gamow(double q) => Math.Tau * HbarC / (q / 2 * 387.5) is var x ? x / (Math.Exp(x) - 1) : 0;

    public static ObservableSpec InQ(int bins, double max) => new() { Name = "x", Variable = new InvariantQ(), Axes = [new() { Bins = bins, Max = max }] };

    public static ObservableSpec InOutSideLong(int bins, double max) => InOutSideLong(new() { Bins = bins, Max = max });

    public static ObservableSpec InOutSideLong(AxisSpec axis) => new() { Name = "x", Variable = new OutSideLong(), Axes = [axis, axis, axis] };

    private FittedModel? TryFit(int seed)
    {
        try
        {
            return FitSample(seed);
        }
        catch (FitFailedException)
        {
            return null;
        }
    }
}
