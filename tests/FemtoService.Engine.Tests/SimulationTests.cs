using FemtoService.Engine.Events;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using MathNet.Numerics.Statistics;

namespace FemtoService.Engine.Tests;

public class SimulationTests
{
    private static readonly SimulationSpec Uncorrelated =
        new() { Model = SimulationModel.Uncorrelated, Events = 40_000, Seed = 1 };

    [Theory]
    [InlineData(nameof(SimulationModel.Uncorrelated))]
    [InlineData(nameof(SimulationModel.Clusters))]
    [InlineData(nameof(SimulationModel.BoseEinstein))]
    public void The_seed_fixes_the_events(string model)
    {
        double[] Px(int seed) =>
        [
            .. EventSimulator.Generate(new() { Model = Enum.Parse<SimulationModel>(model), Events = 50, Seed = seed })
                .SelectMany(batch => batch.Px.ToArray()),
        ];

        Assert.Equal(Px(7), Px(7));
        Assert.NotEqual(Px(7), Px(8));
    }

    [Fact]
    public void The_multiplicity_has_the_negative_binomial_mean_and_variance()
    {
        var multiplicities = Charges(Uncorrelated).ConvertAll(pdgs => (double)pdgs.Length);

        Assert.Equal(40_000, multiplicities.Count);
        Assert.Equal(16, multiplicities.Mean(), tolerance: 0.2);
        Assert.Equal(16 + 16 * 16 / 4, multiplicities.Variance(), tolerance: 3.0);
    }

    [Fact]
    public void Charge_conservation_makes_the_count_narrower_than_binomial()
    {
        var counts = Charges(Uncorrelated with { FixedMultiplicity = 16, AcceptedFraction = 0.8 })
            .ConvertAll(pdgs => (double)pdgs.Count(PdgCode.PiPlus));

        // Hypergeometric, 16 out of 10 + 10; the binomial's variance would be 4.
        Assert.Equal(8, counts.Mean(), tolerance: 0.02);
        Assert.Equal(4.0 * (20 - 16) / (20 - 1), counts.Variance(), tolerance: 0.025);
    }

    [LongFact]
    public void Bose_Einstein_pairs_peak_at_low_Q()
    {
        var pairs = new InMemoryAnalysis(BoseEinstein, InMemoryAnalysis.BothOrders(0, 0.02)).OverAllN(0);

        Assert.Equal(0.8, pairs.Normalized[0]!.Value, tolerance: 0.2);
    }

    // At small n, pair correlations pull K3 down by about 6 K2 / (n − 2), so this takes a larger n.
    [LongFact]
    public void Bose_Einstein_triplets_have_a_positive_cumulant_at_low_Q()
    {
        var sample = BoseEinstein with { FixedMultiplicity = 60, Radius = 1, Events = 5000 };
        var triplets = new InMemoryAnalysis(sample, InMemoryAnalysis.BothOrders(0, 0.1)).OverAllN(1);

        Assert.True(triplets.Normalized[0] > 5 * triplets.NormalizedError[0]);
    }

    [LongFact]
    public void Unlike_charges_do_not_interfere_which_halves_the_signal_of_all_charged_pairs()
    {
        var spec = InMemoryAnalysis.BothOrders(0, 0.05);
        spec = spec with { Observables = [spec.Observables[0]] };
        var likeSign = new InMemoryAnalysis(BoseEinstein, spec).OverAllN(0);
        var charged = new InMemoryAnalysis(BoseEinstein, spec with { Particles = new SelectionSpec { Species = ["charged"] } })
            .OverAllN(0);

        // With charge conserved, 0.48 of an event's pairs have like signs.
        Assert.Equal(0.48, charged.Normalized[0]!.Value / likeSign.Normalized[0]!.Value, tolerance: 0.08);
    }

    private static SimulationSpec BoseEinstein =>
        Uncorrelated with { Model = SimulationModel.BoseEinstein, FixedMultiplicity = 16, Events = 100_000 };

    private static List<int[]> Charges(SimulationSpec spec) =>
    [
        .. EventSimulator.Generate(spec).SelectMany(batch =>
            Enumerable.Range(0, batch.Events).Select(e => batch.Pdg[batch.Offsets[e]..batch.Offsets[e + 1]].ToArray())),
    ];
}
