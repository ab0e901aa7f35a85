using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using static FemtoService.Engine.Tests.KernelCheck;

namespace FemtoService.Engine.Tests;

/// <summary>Quadruplets, stars and triplets of two species, at every vector width.</summary>
public class HigherOrderKernelTests
{
    private const double KaonMass = 0.493677;

    private static readonly int[] Widths = [128, 256, 512];
    private static readonly string[] OfOneSpecies = ["ghpAverage4", "ghpMax4", "star", "star4"];
    private static readonly string[] OfTwoSpecies = ["ghpAverage", "ghpMax", "star"];

    public static MatrixTheoryData<int, string> Paths => new(Widths, OfOneSpecies);

    public static MatrixTheoryData<int, string, string> HardPaths => new(Widths, OfOneSpecies, HardTracks.Names);

    public static MatrixTheoryData<int, string, string> PartnerPaths => new(Widths, OfTwoSpecies, ["pi-", "K+"]);

    [Theory]
    [MemberData(nameof(Paths))]
    public void Random_events_give_the_brute_force_counts_also_on_edges(int bits, string variable) => ForSeeds(4, random =>
    {
        var events = Events(Lengths(random, 18, 0, 1, 2, 3, 4, 5, 2, 3, 1), _ => Soft(random));
        AssertMatches(bits, Spec(variable), events, _ => [new AxisSpec { Bins = 17, Min = random.Next(2) * 0.3, Max = 0.9 }.BinEdges()]);
        AssertMatches(bits, Spec(variable), events, values => [EdgesAtValues(random, values)]);
        AssertMatches(bits, Spec(variable), events, values => [EdgesAt(60, random, values)]);
    });

    [Theory]
    [MemberData(nameof(Paths))]
    public void Deep_rings_of_small_events_give_the_brute_force_counts(int bits, string variable) => ForSeeds(6, random =>
    {
        var events = Events([.. Enumerable.Range(0, random.Next(150, 260)).Select(_ => random.Next(5))], _ => Soft(random));
        AssertMatches(bits, Spec(variable) with { Mixing = new() { Depth = random.Next(4, 8) } }, events, _ => [[0, 0.4, 0.7, 1]]);
    });

    [Theory]
    [MemberData(nameof(HardPaths))]
    public void Hard_tracks_give_the_brute_force_counts_also_on_edges(int bits, string variable, string source) => ForSeeds(2, random =>
    {
        var track = HardTracks.Source(source, random);
        var events = Events(Lengths(random, 7, 6, 5, 4, 3, 2, 1, 0, 4, 5), _ => new(track(ParticleTable.PionMass), 1));
        var slices = variable.StartsWith("ghp", StringComparison.Ordinal) ? new SliceSpec { Edges = [0, 0.3, 5, 700, 1500] } : null;
        AssertMatches(bits, Spec(variable), events, _ => [[0, 0.3, 0.8, 2]]);
        AssertMatches(bits, Spec(variable, slices), events, values => [EdgesAtValues(random, values)]);
    });

    [Theory]
    [MemberData(nameof(Paths))]
    public void Identical_tracks_are_neighbors_and_a_track_is_not_its_own(int bits, string variable) => ForSeeds(3, random =>
    {
        Track[] few = [Soft(random), Soft(random), Soft(random)];
        var events = Events(Lengths(random, 7, 6, 5, 4, 3, 2, 1, 0, 4, 5), _ => few[random.Next(few.Length)]);
        AssertMatches(bits, Spec(variable), events, values => [[.. values.Append(0).Append(50).Distinct().Order()]]);
    });

    [Theory]
    [MemberData(nameof(Paths))]
    public void Cuts_and_slices_give_the_brute_force_counts(int bits, string variable) => ForSeeds(3, random =>
    {
        var events = Events(Lengths(random, 17, 0, 1, 2, 3, 4, 3, 2, 3, 1), _ => Soft(random));
        var slices = variable.StartsWith("ghp", StringComparison.Ordinal) ? new SliceSpec { Edges = [0.05, 0.12, 0.3] } : null;
        AssertMatches(bits, Spec(variable, slices) with { PairCuts = AllCuts }, events, values => [EdgesAtValues(random, values)]);
    });

    // The neighbors of a pivot come in runs of 64.
    [LongTheory]
    [InlineData(128, "ghpAverage4")]
    [InlineData(256, "ghpMax4")]
    [InlineData(512, "ghpAverage4")]
    public void An_event_of_several_runs_of_neighbors_gives_the_brute_force_counts(int bits, string variable) => ForSeeds(1, random =>
    {
        var events = Events([1, 0, 1, 68, 1, 0, 0, 0, 0, 0], _ => Soft(random));
        AssertMatches(bits, Spec(variable) with { PairCuts = new() { MinQ = 0.1 } }, events, _ => [[0, 0.6, 0.9, 5]]);
    });

    [Theory]
    [MemberData(nameof(PartnerPaths))]
    public void Two_species_give_the_brute_force_counts_with_and_without_cuts(int bits, string variable, string partners) => ForSeeds(4, random =>
    {
        var events = TwoSpecies(random, Lengths(random, 17, 9, 0, 1, 2, 3, 4, 5, 2, 3), Lengths(random, 17, 5, 0, 1, 2, 3, 4, 0, 2, 1), partners);
        var slices = variable == "star" ? null : new SliceSpec { Variable = SliceVariable.MT, Edges = [0, 0.27, 0.33, 0.5] };
        AssertMatches(bits, Spec(variable, null, partners), events, values => [Beside(random, values)]);
        AssertMatches(bits, Spec(variable, slices, partners) with { PairCuts = AllCuts }, events, values => [Beside(random, values)]);
    });

    [Theory]
    [MemberData(nameof(PartnerPaths))]
    public void Two_species_in_a_large_event_give_the_brute_force_counts(int bits, string variable, string partners) => ForSeeds(2, random =>
    {
        var events = TwoSpecies(random, [2, 1, 3, 0, 1, 66, 1, 2, 0, 1], [1, 2, 0, 1, 1, 3, 1, 0, 2, 1], partners);
        var slices = variable == "star" ? null : new SliceSpec { Edges = [0.05, 0.15, 0.3] };
        AssertMatches(bits, Spec(variable, slices, partners) with { PairCuts = new() { MinQ = 0.2 } }, events, values => [Beside(random, values)]);
    });

    [Fact]
    public void The_four_events_of_a_quadruplet_differ_at_every_depth() => Assert.All(Enumerable.Range(2, 999), lags =>
        Assert.All(Enumerable.Range(1, lags), lag =>
        {
            var fourth = Math.Abs(Lineup.FourthOffset(lag, lags));
            Assert.True(fourth >= 1 && fourth <= lags && fourth != lag, $"At lag {lag} of {lags}, the fourth event is {fourth} away.");
        }));

    // All tracks lie in two clumps, so each count is a product of binomials.
    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Stars_of_two_thousand_tracks_do_not_overflow(int bits)
    {
        SkipUnlessSupported(bits);
        Track[] clumps = [new(new Momentum(0.3, 0, 0).OnShell(0.14), 1), new(new Momentum(-0.3, 0, 0).OnShell(0.14), 1)];
        var events = Events([.. Enumerable.Repeat(2000, 10)], index => clumps[index % 2]);
        var spec = new AnalysisSpec { Observables = [Spec("star4").Observables[0] with { Axes = [new() { Edges = [0, 0.1, 1] }] }] }.WithDefaults();

        var counts = new SegmentCounter(spec, new WorkMeter(_ => { }), (VectorWidth)bits)
            .Count(new(0, 10, 0, 0, 5), MadeEvents.Reader(events, 0))[0].Groups[0];

        const long Centers = 5 * 2000;
        const long Close = Centers * (999L * 998 * 997 / 6);
        Assert.Equal([Close, Centers * (1999L * 1998 * 1997 / 6) - Close], counts.Sibling.Bins);
        Assert.Equal([2 * Centers * 1_000_000_000, 2 * Centers * 7_000_000_000], counts.Counters[^1].Bins);
        Assert.All(counts.Counters, counter => Assert.Equal(counter.Total, counter.Bins.Sum()));
    }

    private static AnalysisSpec Spec(string variable, SliceSpec? slices = null, string? partners = null) => new()
    {
        Observables =
        [
            new() { Name = "x", Variable = Variable.Named(variable), Slices = slices, Partners = partners is null ? null : new() { Species = [partners] } },
        ],
    };

    private static int[] Lengths(Random random, params int[] lengths)
    {
        random.Shuffle(lengths);
        return lengths;
    }

    private static Track Soft(Random random) => new(RandomMomentum(random).OnShell(ParticleTable.PionMass), 1);

    private static Track[][][] Events(int[] lengths, Func<int, Track> track) =>
        Array.ConvertAll(lengths, length => new[] { Enumerable.Range(0, length).Select(track).ToArray() });

    private static Track[][][] TwoSpecies(Random random, int[] particles, int[] partners, string species)
    {
        var (mass, charge) = species == "K+" ? (KaonMass, (short)1) : (ParticleTable.PionMass, (short)-1);
        var others = Events(partners, _ => new(RandomMomentum(random).OnShell(mass), charge));
        return [.. Events(particles, _ => Soft(random)).Zip(others, (own, other) => new[] { own[0], other[0] })];
    }

    // The brute-force loop boosts to find 2k*, so the edges lie beside its values: too close for single precision only.
    private static double[] Beside(Random random, List<double> values) =>
        [.. random.GetItems([.. values], 12).Distinct().Select(value => value * (1 + random.GetItems([3e-8, -3e-8], 1)[0])).Order()];
}
