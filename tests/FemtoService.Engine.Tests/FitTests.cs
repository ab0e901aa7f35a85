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
using MathNet.Numerics.Distributions;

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

        var peaks = new double[bins.Count];
        new ThreeAxisPeak(edges, [.. bins.Select(bin => Over(bin, Reference))]).Evaluate(radii, floor: 0, height: 1, peaks);

        Assert.All(bins.Zip(peaks), bin =>
            Assert.Equal(Over(bin.First, (x, y, z) => Reference(x, y, z) * Peak(x, y, z)) / Over(bin.First, Reference), bin.Second, tolerance: 0.002));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.4)]
    public void A_cusp_and_a_background_in_three_axes_are_averaged_over_each_bin(double alpha)
    {
        double[][] edges = [.. Enumerable.Repeat<double[]>([0, 0.025, 0.05, 0.075, 0.1, 0.125], 3)];
        var (bins, background) = (BinBox.All(edges), new Background(Slope: 0, Height: 0.1, Width: 0.3));
        static double Length(double x, double y, double z) => Math.Sqrt(x * x + y * y + z * z);
        double Model(double x, double y, double z) =>
            (1 + 0.1 * Math.Exp(-(x * x + y * y + z * z) / 0.18)) * (1 + 0.8 * Math.Exp(-Math.Pow(Length(3 * x, 4 * y, 5 * z) / HbarC, alpha)));
        var values = new double[bins.Count];

        new ThreeAxisModel(new(edges, [.. bins.Select(_ => 1.0)]), force: null, [], minQ: 0).Evaluate(new(0.8, new(3, 4, 5, alpha), 1, background), values);

        Assert.All(bins.Zip(values), bin =>
        {
            var (low, high) = bin.First;
            var integral = Integrate.GaussLegendre(
                x => Integrate.OnRectangle((y, z) => Model(x, y, z), low[1], high[1], low[2], high[2], 20), low[0], high[0], 20);
            Assert.Equal(integral / Math.Pow(0.025, 3), bin.Second, tolerance: 1e-4);
        });
    }

    [Fact]
    public void A_minimum_Q_within_a_bin_is_allowed_for()
    {
        var observable = new ObservableSpec { Name = "x", Variable = new InvariantQ(), Axes = [new() { Bins = 12, Max = 0.48 }] };

        var fit = FitExpected(observable, new(), q => q < 0.03 ? 0 : q * q, q => 1 + 0.6 * Math.Exp(-Math.Pow(q * 4 / HbarC, 2)), minQ: 0.03);

        Assert.InRange(fit["lambda"]!.Value / 0.6, 0.999, 1.001);
    }

    [LongFact]
    public void A_linear_background_finds_the_peak_beside_the_dip_of_K3()
    {
        var sample = new SimulationSpec { Model = SimulationModel.BoseEinstein, Events = 40_000, Radius = 1.2, Seed = 1 };
        var analysis = new InMemoryAnalysis(sample, InMemoryAnalysis.BothOrders([.. Enumerable.Range(0, 13).Select(edge => 0.04 * edge)]));

        var fit = new Fitter(new() { Background = FitBackground.Linear }, analysis.Spec, analysis.DefaultFor(1)).Fit(analysis.Subsamples(1), TestContext.Current.CancellationToken);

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
        var (gamow, fit) = (new CoulombPair(Constants.FineStructure * 0.13957039, AreIdentical: true), new FitSpec { Coulomb = CoulombFactor.Gamow });

        var found = FitExpected(observable, fit, q => q * q, q => 1.5 - 0.5 * gamow.Gamow(q) * (1 + Math.Exp(-60 * q * q)));

        Assert.True(found["lambda"]!.Value > 0);
        Assert.Contains(FitWarnings.Of(found), warning => warning.Contains("does not describe the data", StringComparison.Ordinal));
    }

    // At k* a = 2π, the exponent is 1. The Bohr radii are 387.5 fm for pions and 57.6 fm for protons.
    [Theory]
    [InlineData(0.13957039, 387.5)]
    [InlineData(0.93827209, 57.64)]
    public void The_Gamow_factor_has_the_known_Bohr_radius(double mass, double bohrRadius) =>
        Assert.Equal(1 / (Math.E - 1), CoulombTests.PairOf("negative", partner: null, mass).Gamow(2 * Math.Tau * HbarC / bohrRadius), 3);

    // The model is wrong on purpose, and the bins are correlated. Triplets also carry their measured pair term through.
    [LongTheory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_errors_equal_those_of_fitting_each_replica_anew(int order)
    {
        var source = new SimulationSpec { Model = SimulationModel.BoseEinstein, Events = 20_000, FixedMultiplicity = 40, Radius = 1.2, Seed = 1 };
        var (sample, index) = order == 2
            ? (FitStudy.ManyTracks.Count(seed: 1), 0)
            : (new InMemoryAnalysis(source, InMemoryAnalysis.BothOrders([.. Enumerable.Range(0, 21).Select(edge => 0.03 * edge)])), 1);
        var spec = new FitSpec { Model = order == 2 ? FitModel.Exponential : FitModel.Gaussian };
        var (fitter, subsample) = (new Fitter(spec, sample.Spec, sample.DefaultFor(index)), Assert.Single(sample.Subsamples(index)));
        var (fit, groups, observable) = (fitter.Fit([subsample], TestContext.Current.CancellationToken), subsample.Counts.Groups, sample.Spec.Observables[index]);
        int[] bins = [.. Enumerable.Range(0, 20).Where(bin => fit.IsFitted[bin])];
        var noise = BinNoise.Of(fit.Spectrum, observable, bins);

        var replicas = groups.Select(left =>
        {
            var rest = fitter.Estimation.Spectrum([subsample with { Counts = new([.. groups.Where(group => group != left)], null) }]);
            var model = new CorrelationModel(spec, sample.Spec, fitter.Estimation, rest, sample.ToFit(index), CancellationToken.None);
            return new Reweighting(model, new FitData(rest, noise, bins)).Solve();
        }).ToList();

        Assert.True(order == 3 || FitWarnings.Of(fit).Any(warning => warning.Contains("does not describe the data", StringComparison.Ordinal)));
        Assert.All(fit.Parameters.Index(), each =>
        {
            var mean = replicas.Average(values => values[each.Index]);
            var error = Math.Sqrt((groups.Count - 1) * replicas.Average(values => Math.Pow(values[each.Index] - mean, 2)));
            Assert.InRange(each.Item.Error / error, 0.99, 1.01);
        });
    }

    // Over 100 samples, a mean pull has an error of 0.1 and a width one of 0.07: the bounds are four of those.
    [LongFact]
    public void Pulls_have_unit_width()
    {
        var (scores, _, _, _, failed) = FitStudy.ManyTracks.Run(100, firstSeed: 1);

        Assert.Equal(0, failed);
        Assert.All(scores, score => Assert.True(Math.Abs(score.PullMean) < 0.4 && Math.Abs(score.PullWidth - 1) < 0.28, $"{score}"));
    }

    // Weighted by their own errors, such bins put the radii several errors off. The mean of 24 pulls is known to 0.2.
    [LongFact]
    public void Bins_with_under_two_siblings_bias_nothing_and_raise_no_doubt()
    {
        var (scores, chiSquare, siblings, doubtful, failed) = FitStudy.SparseThreeAxes.Run(24, firstSeed: 1);

        Assert.InRange(siblings, 0.5, 2);
        Assert.InRange(chiSquare, 0.98, 1.02);
        Assert.Equal((0, 0), (doubtful, failed));
        Assert.All(scores, score => Assert.InRange(score.PullMean, -0.8, 0.8));
    }

    // With a reference that is known exactly, the counts are Poisson's, and the likelihood can be written down.
    [Fact]
    public void For_Poisson_counts_the_fit_is_the_most_likely_one_and_keeps_empty_bins()
    {
        const long Events = 1000, Mixed = 1_000_000_000_000;
        var observable = new ObservableSpec { Name = "x", Variable = new InvariantQ(), Axes = [new() { Bins = 400, Max = 0.4 }] };
        var random = new Random(1);
        double Expected(int bin) => 1.5 / 64 * (1 + Math.Exp(-Math.Pow((bin + 0.5) * 0.001 * 2 / HbarC, 2)));
        var groups = Enumerable.Range(0, 64).Select(_ => new GroupCounts(
            CountSums.Of(2, Events),
            2 * Events,
            new([.. Enumerable.Range(0, 400).Select(bin => (long)Poisson.Sample(random, Expected(bin)))], Events),
            new([.. Enumerable.Repeat((long)(1.5 / 64 / Events * Mixed), 400)], Mixed)));

        var fit = Fit(observable, new(), [.. groups], minQ: null);

        double LogLikelihood(double[] parameters) => fit.Model.Evaluate(parameters).Zip(fit.Spectrum.SiblingCounts, (c, n) => n * Math.Log(c) - 1.5 * c).Sum();
        double[] best = [.. fit.Parameters.Select(each => each.Value)];
        Assert.Contains(0, fit.Spectrum.SiblingCounts);
        Assert.Equal(397, fit.DegreesOfFreedom);
        Assert.All(fit.Parameters.Index(), each => Assert.All([-0.1, 0.1], errors => Assert.True(
            LogLikelihood([.. best.Select((value, index) => value + (index == each.Index ? errors * each.Item.Error : 0))]) < LogLikelihood(best))));
    }

    // The radii are those of an independent fit to this sample, to its two decimals.
    [LongFact]
    public void Triplets_give_the_radius_of_the_pairs_at_every_N()
    {
        var rows = SourceStudy.All[0].Run(seed: 1);

        Assert.Empty(SourceStudy.Faults(rows));
        Assert.All(rows.Zip([1.82, 1.88, 1.82]), row => Assert.Equal(row.Second, row.First.Triplets["radius"]!.Value, tolerance: 0.01));
        Assert.All(rows, row => Assert.Empty(FitWarnings.Of(row.Triplets)));
    }

    [LongFact]
    public void Every_model_of_the_validation_recovers_its_truth_in_one_sample() => Assert.All(FitStudy.All.Concat(PublishedFits.All), study =>
    {
        var fit = study.FitSample(seed: 1);
        var largestPull = study.Truth.Max(truth => Math.Abs(fit[truth.Key]!.Value - truth.Value) / fit[truth.Key]!.Error);
        Assert.True(study.IsBiased ? FitWarnings.Of(fit).Any() : largestPull < 4, $"{study.Name}: {largestPull}");
    });

    [LongFact]
    public void A_sample_without_a_peak_fails_or_gets_a_warning() => Assert.All(Enumerable.Range(1, 30), seed =>
    {
        var flat = FitStudy.Gaussian with { Toy = new AcceptedPairs(10_000, (_, _) => 1) };
        var failure = Record.Exception(() => Assert.Contains(FitWarnings.Of(flat.FitSample(seed)), w => w.Contains("fluctuation", StringComparison.Ordinal)));
        Assert.True(failure is null or FitFailedException, $"Seed {seed}: {failure}");
    });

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
            [Expected(q => reference(q) * correlation(q), Events), .. observable.Terms.Skip(1).Select(_ => Expected(reference, Events))]));
        return Fit(observable, fit, [.. groups], minQ);
    }

    private static FittedModel Fit(ObservableSpec observable, FitSpec fit, GroupCounts[] groups, double? minQ)
    {
        var spec = new AnalysisSpec { PairCuts = new() { MinQ = minQ } }.WithDefaults();
        return new Fitter(fit, spec, new(observable, ErrorMethod.Jackknife)).Fit([new(new(groups, null), default)]);
    }
}
