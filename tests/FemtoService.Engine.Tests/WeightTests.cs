using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Tests;

/// <summary>Small versions of the validation. <see cref="KernelCheck"/> holds every weighted counter to a brute-force loop.</summary>
public class WeightTests
{
    private static readonly SimulationSpec Clusters = new() { Model = SimulationModel.Clusters, Events = 600, FixedMultiplicity = 10, Seed = 1 };

    [Fact]
    public void Sums_of_weights_do_not_depend_on_the_shards()
    {
        var spec = WeightStudy.EveryOrder(0, 0.3, 0.6, 1);
        var whole = new InMemoryAnalysis(Clusters, spec, weighting: Weighting.Both);
        var pieces = new InMemoryAnalysis(Clusters, spec, shardCombinations: 1, Weighting.Both);

        Assert.True(pieces.Segments.Count > 3 * whole.Segments.Count);
        Assert.All(spec.Observables, (_, index) =>
        {
            Assert.Equal(whole.OverAllN(index).Cumulant, pieces.OverAllN(index).Cumulant);
            Assert.Equal(whole.OverAllN(index).NormalizedError, pieces.OverAllN(index).NormalizedError);
        });
    }

    [Fact]
    public void A_weighted_cumulant_sums_to_zero()
    {
        var spec = WeightStudy.EveryOrder(0, 0.5, 1000);
        var analysis = new InMemoryAnalysis(Clusters, spec, weighting: Weighting.Both);

        Assert.All(spec.Observables, (_, index) =>
        {
            var spectrum = analysis.WhereSound(index);
            Assert.Equal(0, spectrum.Cumulant.Sum(), 1e-6 * spectrum.Reference.Sum());
            Assert.True(Math.Abs(spectrum.Cumulant[0]) > 1e-4 * spectrum.Reference.Sum());
        });
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.4, true)]
    public void Weights_that_cancel_get_a_warning(double negativeShare, bool warns)
    {
        var analysis = new InMemoryAnalysis(Clusters, new AnalysisSpec(), weighting: Weighting.Both with { NegativeShare = negativeShare });

        Assert.Equal(warns, analysis.Warnings().Exists(
            text => text.StartsWith("For 'triplets', positive and negative weights nearly cancel", StringComparison.Ordinal)));
    }

    [LongFact]
    public void Negative_weights_spoil_the_errors_only_at_the_N_that_get_that_warning()
    {
        var scores = WeightStudy.Canceling(300, firstSeed: 1);

        Assert.True(scores[1].All.Ratio > 2);
        Assert.All(scores, score => ErrorTests.AssertHonest(score.Sound));
    }

    [LongTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_its_efficiency_gives_a_thinned_sample_its_spectrum_back(bool isCorrected) =>
        Assert.All(WeightStudy.Spectrum(Weighting.Both, isCorrected, 50, firstSeed: 1).Ratios, ratio => Assert.Equal(isCorrected, ratio.AgreesWith(1)));

    [LongFact]
    public void Weighted_independent_tracks_give_zero() =>
        Assert.All(WeightStudy.FalseSignals(Weighting.Both, 40, firstSeed: 1), k => Assert.True(k.AgreesWith(0), $"{k}"));

    [LongFact]
    public void The_jackknife_matches_the_scatter_with_weights()
    {
        var study = new ErrorStudy(SimulationModel.Clusters, 12, IsRange: true, MixingScheme.Ring)
        {
            Spec = InMemoryAnalysis.BothOrders(ErrorStudy.Edges),
            Weighting = Weighting.Both,
        };

        Assert.All(study.Run(300, firstSeed: 1).SelectMany(score => new[] { score.Cumulant, score.Normalized }), ErrorTests.AssertHonest);
    }
}
