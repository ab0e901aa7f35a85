using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using MathNet.Numerics.Statistics;

namespace FemtoService.Engine.Tests;

public class CumulantTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_cumulant_sums_to_zero_over_all_phase_space(int order)
    {
        var sample = new SimulationSpec { Model = SimulationModel.Clusters, Events = 12_000, Seed = 1 };
        var analysis = new InMemoryAnalysis(sample, InMemoryAnalysis.BothOrders(0, 0.15, 0.3, 0.6, 1, 2, 1000));

        var average = analysis.OverAllN(order - 2);
        Assert.Contains(average.Cumulant.Zip(average.CumulantError), signal => Math.Abs(signal.First) > 5 * signal.Second);
        Assert.InRange(Math.Abs(average.Cumulant.Sum()), 0, 1e-13 * average.Sibling.Sum());
        Assert.All(analysis.Subsamples(order - 2), subsample =>
        {
            // Rounding scales with the terms that cancel, which at N = 2 do not include any sibling triplet.
            var densities = analysis.DefaultFor(order - 2).Spectrum([subsample]);
            Assert.InRange(Math.Abs(densities.Cumulant.Sum()), 0, 1e-13 * densities.Mixed.Sum());
        });
    }

    [Fact]
    public void The_shape_cumulant_scales_every_term_to_the_triplets_and_leaves_pairs_as_they_are()
    {
        var sample = new SimulationSpec { Model = SimulationModel.Clusters, Events = 4000, Seed = 1, FixedMultiplicity = 10 };
        var analysis = new InMemoryAnalysis(sample, InMemoryAnalysis.BothOrders(0, 0.15, 0.3, 0.6, 1, 2, 1000));
        CumulantSpectrum Shape(int index) => (analysis.DefaultFor(index) with { Correction = Correction.Shape }).Spectrum(analysis.Subsamples(index));

        var (shape, exact) = (Shape(1), analysis.OverAllN(1));

        double[] Shares(double[] density) => [.. density.Select(value => value / density.Sum())];
        var (triplets, aab, abc) = (exact.Sibling.Sum(), Shares(exact.DensityOf(Term.Aab)!), Shares(exact.Mixed));
        Assert.All(Enumerable.Range(0, 6), bin =>
            Assert.Equal(exact.Sibling[bin] - triplets * (3 * aab[bin] - 2 * abc[bin]), shape.Cumulant[bin], 1e-12 * triplets));
        Assert.Equal(exact.Reference, shape.Reference);
        Assert.NotEqual(exact.Cumulant[2], shape.Cumulant[2], 1e-4 * triplets);
        Assert.Equal(analysis.OverAllN(0).Normalized, Shape(0).Normalized);
    }

    // Over 200 samples, a mean pull has an error of 0.07 and a width one of 0.05: the bounds are four of those.
    [LongTheory]
    [InlineData(2, 6)]
    [InlineData(3, 6)]
    [InlineData(2, null)]
    [InlineData(3, null)]
    public void Uncorrelated_samples_scatter_about_zero_by_their_errors(int order, int? fixedMultiplicity)
    {
        var results = Enumerable.Range(1, 200).Select(seed => new InMemoryAnalysis(
            new SimulationSpec
            {
                Model = SimulationModel.Uncorrelated,
                Events = 2000,
                Seed = seed,
                MeanMultiplicity = 6,
                Shape = 20,
                FixedMultiplicity = fixedMultiplicity,
            },
            InMemoryAnalysis.BothOrders(0, 0.4, 0.6, 0.8, 1.2)).OverAllN(order - 2)).ToList();

        Assert.All(Enumerable.Range(0, 4), bin =>
        {
            var pulls = results.ConvertAll(result => result.Normalized[bin]!.Value / result.NormalizedError[bin]!.Value);
            Assert.InRange(pulls.Mean(), -0.28, 0.28);
            Assert.InRange(pulls.StandardDeviation(), 0.8, 1.2);
        });
    }

    [Fact]
    public void Splitting_groups_into_segments_changes_no_number()
    {
        var sample = new SimulationSpec { Model = SimulationModel.Clusters, Events = 6000, Seed = 1, FixedMultiplicity = 8 };
        var whole = new InMemoryAnalysis(sample, new AnalysisSpec());
        var split = new InMemoryAnalysis(sample, new AnalysisSpec(), shardCombinations: 1);

        Assert.Equal((64, 6000), (whole.Segments.Count, split.Segments.Count));
        Assert.All([2, 3], order =>
        {
            Assert.Equal(whole.OverAllN(order - 2).Cumulant, split.OverAllN(order - 2).Cumulant);
            Assert.Equal(whole.OverAllN(order - 2).NormalizedError, split.OverAllN(order - 2).NormalizedError);
        });
    }

    [Fact]
    public void Splitting_a_buffer_run_into_segments_changes_no_number()
    {
        var sample = new SimulationSpec { Model = SimulationModel.Clusters, Events = 1050, Seed = 1, FixedMultiplicity = 8 };
        var spec = new AnalysisSpec { Mixing = new() { Scheme = MixingScheme.Buffer } };
        var (whole, split) = (new InMemoryAnalysis(sample, spec), new InMemoryAnalysis(sample, spec, shardCombinations: 1));

        Assert.Equal((64, 1000), (whole.Segments.Count, split.Segments.Count));
        Assert.All([0, 1], observable =>
        {
            Assert.Equal(whole.OverAllN(observable).Cumulant, split.OverAllN(observable).Cumulant);
            Assert.Equal(whole.OverAllN(observable).NormalizedError, split.OverAllN(observable).NormalizedError);
        });
    }

    [Fact]
    public void Siblings_without_any_mixed_pair_give_zero_densities()
    {
        var sums = CountSums.Of(2) + CountSums.Of(0, events: 19);
        var densities = new Estimator(new AnalysisSpec().Observables[0])
            .DensitiesOf(new GroupCounts(sums, sums.First, new Counter([1], 1), new Counter([0], 0)));

        Assert.Equal((0L, 0.0, 0.0), (densities.SiblingCounts[0], densities.Sibling[0], densities.Cumulant[0]));
    }
}
