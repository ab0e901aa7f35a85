using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;
using FemtoService.Validation.Toys;
using MathNet.Numerics;

namespace FemtoService.Engine.Tests;

public class FitTests
{
    private const double HbarC = 0.1973269804;

    // The counts are integrals of the formulas over a known reference, with just enough noise to give errors.
    [Theory]
    [InlineData("q", "gaussian", 2, 1.0)]
    [InlineData("q", "exponential", 1, 1.0)]
    [InlineData("q", "levy", 1.3, 1.0)]
    [InlineData("ghpAverage", "gaussian", 2, 1.5)]
    [InlineData("ghpMax", "exponential", 1, 1.5)]
    public void Wide_bins_give_the_true_parameters_to_half_a_percent(string variable, string model, double alpha, double pairs)
    {
        var observable = new ObservableSpec { Name = "x", Variable = Variable.Named(variable), Axes = [new() { Bins = 12, Max = 0.48 }] };
        double Reference(double q) => Math.Pow(q, observable.Order == 2 ? 2 : 5) * Math.Exp(-4 * q);
        double Correlation(double q) => 0.95 * (1 + 0.6 * Math.Exp(-pairs * Math.Pow(q * 2.5 / HbarC, alpha)));

        var fit = FitExpected(observable, new() { Model = Enum.Parse<FitModel>(model, ignoreCase: true) }, Reference, Correlation);

        Assert.All(
            [("lambda", 0.6), ("radius", 2.5), ("norm", 0.95), ("alpha", alpha)],
            truth => Assert.InRange((fit[truth.Item1]?.Value ?? alpha) / truth.Item2, 0.995, 1.005));
    }

    // A flat average is off by up to 0.02 here.
    [Fact]
    public void Three_axes_are_averaged_with_a_reference_whose_trend_depends_on_the_other_axes()
    {
        double[][] edges = [[0, 0.05, 0.1, 0.15, 0.2], [0, 0.04, 0.1, 0.15], [0, 0.05, 0.1, 0.15, 0.2, 0.25]];
        var (bins, radii) = (BinBox.All(edges), new[] { 1.2, 1.5, 2 });
        static double Reference(double x, double y, double z) => Math.Exp(-20 * y * y - 100 * z * z / (1 + 100 * x * x));
        double Peak(params double[] q) => Math.Exp(-q.Zip(radii, (component, radius) => Math.Pow(component * radius / HbarC, 2)).Sum());
        static double Over(BinBox bin, Func<double, double, double, double> density) => Integrate.GaussLegendre(
            x => Integrate.OnRectangle((y, z) => density(x, y, z), bin.Low[1], bin.High[1], bin.Low[2], bin.High[2], 8), bin.Low[0], bin.High[0], 8);

        var peaks = new ThreeAxisPeak(bins, edges, [.. bins.Select(bin => Over(bin, Reference))]).Evaluate(radii);

        Assert.All(bins.Zip(peaks), bin =>
            Assert.Equal(Over(bin.First, (x, y, z) => Reference(x, y, z) * Peak(x, y, z)) / Over(bin.First, Reference), bin.Second, tolerance: 0.002));
    }

    [Fact]
    public void A_minimum_Q_within_a_bin_is_allowed_for()
    {
        var observable = new ObservableSpec { Name = "x", Variable = new InvariantQ(), Axes = [new() { Bins = 12, Max = 0.48 }] };

        var fit = FitExpected(observable, new(), q => q < 0.03 ? 0 : q * q, q => 1 + 0.6 * Math.Exp(-Math.Pow(q * 4 / HbarC, 2)), minQ: 0.03);

        Assert.InRange(fit["lambda"]!.Value / 0.6, 0.999, 1.001);
    }

    [Fact]
    public void A_linear_background_finds_the_peak_beside_the_dip_of_K3()
    {
        var sample = new SimulationSpec { Model = SimulationModel.BoseEinstein, Events = 40_000, Radius = 1.2, Seed = 1 };
        var analysis = new InMemoryAnalysis(sample, InMemoryAnalysis.BothOrders([.. Enumerable.Range(0, 13).Select(edge => 0.04 * edge)]));

        var fit = new Fitter(new() { Background = FitBackground.Linear }, analysis.Spec, analysis.DefaultFor(1)).Fit(analysis.Subsamples(1));

        Assert.True(fit["lambda"]!.Value > 3 * fit["lambda"]!.Error && fit["radius"]!.Value > 1.2, string.Join(' ', fit.Parameters));
    }

    [Fact]
    public void A_dip_without_a_peak_is_fitted_as_a_dip()
    {
        var fit = (FitStudy.Gaussian with { Toy = new AcceptedPairs(40_000, (a, b) => 1 - 0.5 * Math.Exp(-60 * PairKinematics.QSquared(a, b))) }).FitSample(1);

        Assert.InRange((fit["lambda"]!.Value + 0.5) / fit["lambda"]!.Error, -4, 4);
        Assert.Contains(FitWarnings.Of(fit), warning => warning.Contains("a dip", StringComparison.Ordinal));
    }

    // In this sample, λ = −12 with R = 17 fm has the lowest χ².
    [Fact]
    public void The_Coulomb_repulsion_is_never_turned_into_the_peak()
    {
        var lambda = FitStudy.EveryOption.FitSample(seed: 2051)["lambda"]!;

        Assert.InRange((lambda.Value - 0.8) / lambda.Error, -4, 4);
    }

    [Fact]
    public void Data_that_need_a_negative_lambda_with_the_Coulomb_factor_get_a_warning()
    {
        var observable = new ObservableSpec { Name = "x", Variable = new InvariantQ(), Axes = [new() { Bins = 12, Max = 0.48 }] };
        var (gamow, fit) = (new Gamow(0.13957039, 1), new FitSpec { Coulomb = CoulombFactor.Gamow });

        var found = FitExpected(observable, fit, q => q * q, q => 1.5 - 0.5 * gamow.Factor(q) * (1 + Math.Exp(-60 * q * q)));

        Assert.True(found["lambda"]!.Value > 0);
        Assert.Contains(FitWarnings.Of(found), warning => warning.Contains("does not describe the data", StringComparison.Ordinal));
    }

    // At k* a = 2π, the exponent is 1. The Bohr radii are 387.5 fm for pions and 57.6 fm for protons.
    [Theory]
    [InlineData(0.13957039, 387.5)]
    [InlineData(0.93827209, 57.64)]
    public void The_Gamow_factor_has_the_known_Bohr_radius(double mass, double bohrRadius) =>
        Assert.Equal(1 / (Math.E - 1), new Gamow(mass, -1).Factor(2 * Math.Tau * HbarC / bohrRadius), 3);

    // The model is wrong on purpose, and the bins are correlated.
    [Fact]
    public void The_errors_equal_those_of_fitting_each_replica_anew()
    {
        var study = FitStudy.ManyTracks with { Fit = new() { Model = FitModel.Exponential } };
        var sample = study.Count(seed: 1);
        var (estimation, subsample) = (sample.DefaultFor(0), Assert.Single(sample.Subsamples(0)));
        var (fit, groups) = (study.FitSample(seed: 1), subsample.Counts.Groups);

        var replicas = groups.Select(left =>
        {
            var rest = estimation.Spectrum([subsample with { Counts = new([.. groups.Where(group => group != left)], null) }]);
            return new LeastSquares(fit.Model, rest with { NormalizedError = fit.Spectrum.NormalizedError }, [.. Enumerable.Range(0, 20)]).Minimize();
        }).ToList();

        Assert.Contains(FitWarnings.Of(fit), warning => warning.Contains("does not describe the data", StringComparison.Ordinal));
        Assert.All(fit.Parameters.Index(), each =>
        {
            var mean = replicas.Average(values => values[each.Index]);
            var error = Math.Sqrt((groups.Count - 1) * replicas.Average(values => Math.Pow(values[each.Index] - mean, 2)));
            Assert.InRange(each.Item.Error / error, 0.99, 1.01);
        });
    }

    // Over 100 samples, a mean pull has an error of 0.1 and a width one of 0.07: the bounds are four of those.
    [Fact]
    public void Pulls_have_unit_width()
    {
        var (scores, _, failed) = FitStudy.ManyTracks.Run(100, firstSeed: 1);

        Assert.Equal(0, failed);
        Assert.All(scores, score => Assert.True(Math.Abs(score.PullMean) < 0.4 && Math.Abs(score.PullWidth - 1) < 0.28, $"{score}"));
    }

    [Fact]
    public void The_bias_from_sparse_bins_is_foreseen()
    {
        var sparse = FitStudy.ThreeAxes with { Toy = FitStudy.ThreeAxes.Toy with { Draws = 100_000 } };

        var fits = ParallelEnumerable.Range(1, 40).Select(sparse.FitSample).ToList();

        // The mean of 40 is known to 0.16 errors, and the bias is about one.
        var unforeseen = fits.Average(fit => (fit.Parameters[2].Value - 1.5 - fit.WeightingBias[2]) / fit.Parameters[2].Error);
        Assert.InRange(unforeseen, -0.5, 0.5);
        Assert.All(fits, fit => Assert.Contains(FitWarnings.Of(fit), warning => warning.StartsWith("Sparse bins", StringComparison.Ordinal)));
    }

    [Fact]
    public void Every_model_of_the_validation_recovers_its_truth_in_one_sample() => Assert.All(FitStudy.All, study =>
    {
        var fit = study.FitSample(seed: 1);
        Assert.All(study.Truth, truth => Assert.InRange((fit[truth.Key]!.Value - truth.Value) / fit[truth.Key]!.Error, -4, 4));
    });

    [Fact]
    public void A_sample_without_a_peak_fails_or_gets_a_warning() => Assert.All(Enumerable.Range(1, 30), seed =>
    {
        var flat = FitStudy.Gaussian with { Toy = new AcceptedPairs(10_000, (_, _) => 1) };
        var failure = Record.Exception(() => Assert.Contains(FitWarnings.Of(flat.FitSample(seed)), w => w.Contains("fluctuation", StringComparison.Ordinal)));
        Assert.True(failure is null or FitFailedException, $"Seed {seed}: {failure}");
    });

    [Fact]
    public void Vertex_classes_remove_the_false_signal_of_a_moving_acceptance()
    {
        Assert.True(new VertexStudy(Classes: null).Run(4, firstSeed: 1).PullMean > 5);
        Assert.InRange(new VertexStudy(Classes: 20).Run(64, firstSeed: 1).PullMean, -0.5, 0.5);
    }

    private static FittedModel FitExpected(
        ObservableSpec observable, FitSpec fit, Func<double, double> reference, Func<double, double> correlation, double? minQ = null)
    {
        const long Events = 1_000_000_000_000_000;
        var (random, edges) = (new Random(1), observable.VariableEdges()[0]);
        Counter Expected(Func<double, double> density, long total) => new(
            [
                .. edges.Zip(edges.Skip(1), (low, high) =>
                    (long)(total * Integrate.GaussLegendre(density, Math.Max(low, minQ ?? 0), high, 32) * (1 + 1e-5 * (random.NextDouble() - 0.5)))),
            ],
            total);

        // Each event has one combination. With aab as flat as abc, K is the siblings' excess in both orders.
        var groups = Enumerable.Range(0, 40).Select(_ => new GroupCounts(
            CountSums.Of(observable.Order, Events),
            Events * observable.Order,
            Expected(q => reference(q) * correlation(q), Events),
            observable.Order == 3 ? Expected(reference, Events) : null,
            Expected(reference, Events)));
        var spec = new AnalysisSpec { PairCuts = new() { MinQ = minQ } }.WithDefaults();
        return new Fitter(fit, spec, new(observable, ErrorMethod.Jackknife)).Fit([new(new([.. groups], null), default)]);
    }
}
