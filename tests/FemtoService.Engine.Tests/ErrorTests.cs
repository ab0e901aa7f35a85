using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using MathNet.Numerics.Statistics;

namespace FemtoService.Engine.Tests;

/// <summary>
/// Small versions of the validation. From 300 samples, a scatter is known to 4%, and an average over bins better than
/// that. The bounds are three of those 4%.
/// </summary>
public class ErrorTests
{
    private const int Samples = 300;

    private static readonly SimulationSpec Clusters =
        new() { Model = SimulationModel.Clusters, Events = 1000, MeanMultiplicity = 6, Shape = 20, Seed = 1 };

    [LongTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_jackknife_matches_the_scatter_of_clustered_samples(bool isRange)
    {
        var scores = Scores(MixingScheme.Ring, isRange, ErrorMethod.Jackknife);

        Assert.Equal([2, 3], scores.Select(score => score.Order));
        Assert.All(scores.SelectMany(score => new[] { score.Cumulant, score.Normalized }), AssertHonest);
    }

    // They neglect the noise of finite mixing, which is why such an analysis warns of its triplets.
    [LongFact]
    public void With_a_buffer_the_product_counters_are_right_for_pairs_and_too_small_for_triplets()
    {
        var scores = Scores(MixingScheme.Buffer, isRange: false, ErrorMethod.ProductCounters);

        AssertHonest(scores[0].Cumulant);
        AssertHonest(scores[0].Normalized);
        Assert.InRange(scores[1].Normalized.Ratio, 0.6, 0.88);
    }

    [LongTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_exact_factors_give_no_signal_without_correlations(bool conservesCharge)
    {
        var study = new FactorStudy(5, conservesCharge);

        Assert.All(study.Run(100, firstSeed: 1), signal => Assert.True(study.Expects(signal), $"{signal}"));
    }

    [LongTheory]
    [InlineData("q", "pi-", nameof(ErrorMethod.Jackknife))]
    [InlineData("q", "pi-", nameof(ErrorMethod.ProductCounters))]
    [InlineData("rapidityPlane", null, nameof(ErrorMethod.ProductCounters))]
    public void The_errors_of_ordered_pairs_match_their_scatter(string variable, string? partner, string errors)
    {
        var observable = new ObservableSpec
        {
            Name = "x",
            Variable = Variable.Named(variable),
            Partners = partner is null ? null : new() { Species = [partner] },
            Axes = partner is null ? [new() { Bins = 4, Min = -1, Max = 1 }, new() { Bins = 4, Min = -1, Max = 1 }] : [new() { Bins = 8, Max = 1 }],
        };

        var spectra = new Ensemble(Clusters with { FixedMultiplicity = 6 }, new() { Observables = [observable], ProductCounters = true }, Samples)
            .Measure(analysis => (analysis.DefaultFor(0) with { Errors = Enum.Parse<ErrorMethod>(errors) }).Spectrum(analysis.Subsamples(0)));

        AssertHonest(ErrorScore.OfCumulant(spectra));
        AssertHonest(ErrorScore.OfNormalized(spectra));
    }

    [LongTheory]
    [InlineData(nameof(Correction.Poisson))]
    [InlineData(nameof(Correction.Multinomial))]
    [InlineData(nameof(Correction.Overall))]
    public void The_jackknife_matches_the_scatter_with_other_factors(string correction)
    {
        var spectra = new Ensemble(Clusters, PairsOnly(0, 0.2, 0.4, 0.8, 1.2), Samples)
            .Measure(analysis => (analysis.DefaultFor(0) with { Correction = Enum.Parse<Correction>(correction) }).Spectrum(analysis.Subsamples(0)));

        AssertHonest(ErrorScore.OfNormalized(spectra));
    }

    [LongFact]
    public void The_covariance_matrix_matches_the_correlations_of_an_ensemble()
    {
        var results = new Ensemble(Clusters, PairsOnly(0, 0.3, 0.6, 100), Samples).Measure(analysis =>
            (K: analysis.OverAllN(0).Normalized, Matrix: new Measurand(analysis.DefaultFor(0), analysis.Subsamples(0)).Covariances().Normalized));
        double Quoted(int i, int j) => results.Average(result => result.Matrix[i][j]!.Value);
        IEnumerable<double> Values(int bin) => results.Select(result => result.K[bin]!.Value);

        Assert.All([(0, 1), (0, 2), (1, 2)], bins =>
        {
            var (i, j) = bins;
            Assert.Equal(Correlation.Pearson(Values(i), Values(j)), Quoted(i, j) / Math.Sqrt(Quoted(i, i) * Quoted(j, j)), 3 / Math.Sqrt(Samples));
        });
        Assert.True(Correlation.Pearson(Values(1), Values(2)) < -0.4);
    }

    [LongTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void Mixing_classes_remove_the_false_signal_of_a_moving_acceptance_and_of_flow(bool ofFlow)
    {
        var study = ofFlow ? ClassStudy.EventPlane : ClassStudy.Vertex;

        Assert.True(study.Run(classes: null, 4, firstSeed: 1).PullMean > 5);
        Assert.InRange(study.Run(study.Classes[^1], 64, firstSeed: 1).PullMean, -0.5, 0.5);
    }

    private static List<MethodScore> Scores(MixingScheme scheme, bool isRange, ErrorMethod method) =>
        new ErrorStudy(SimulationModel.Clusters, 5, isRange, scheme) { Events = 1500 }.Run(Samples, firstSeed: 1).FindAll(score => score.Method == method);

    private static AnalysisSpec PairsOnly(params double[] edges) => new() { Observables = [InMemoryAnalysis.BothOrders(edges).Observables[0]] };

    internal static void AssertHonest(ErrorScore score)
    {
        Assert.InRange(score.Ratio, 0.88, 1.12);
        Assert.InRange(score.Coverage, 0.6, 0.76);
    }
}
