using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using static FemtoService.Engine.Tests.KernelCheck;

namespace FemtoService.Engine.Tests;

/// <summary>The vector kernels at every width, on the input most likely to break them.</summary>
public class KernelTests
{
    public static MatrixTheoryData<int, string> Paths => new([128, 256, 512], ["q", "ghpAverage", "ghpMax"]);

    public static MatrixTheoryData<int, string, string> HardPaths => new([128, 256, 512], ["q", "ghpAverage", "ghpMax"], HardTracks.Names);

    public static MatrixTheoryData<int, string, string> OtherPairPaths => new(
        [128, 256, 512],
        ["qOutSideLong", "deltaEta", "deltaRapidity", "deltaAzimuth", "rapidityPlane"],
        ["soft", "soft, with some of 1 TeV"]);

    [Theory]
    [MemberData(nameof(Paths))]
    public void Random_events_give_the_brute_force_counts(int bits, string variable) =>
        ForSeeds(40, random => AssertMatches(bits, variable, random, Events(random, RandomTrack), RandomEdges));

    [Theory]
    [MemberData(nameof(Paths))]
    public void Values_on_an_edge_or_one_step_from_it_fall_in_the_right_bin(int bits, string variable) =>
        ForSeeds(25, random => AssertMatches(bits, variable, random, Events(random, RandomTrack), EdgesAtValues));

    // At 1 TeV, the terms of Q² are ten million times the result.
    [Theory]
    [MemberData(nameof(HardPaths))]
    public void Hard_tracks_give_the_brute_force_counts_also_on_edges(int bits, string variable, string source) => ForSeeds(4, random =>
    {
        var track = HardTracks.Source(source, random);
        var events = Events(random, _ => track(ParticleTable.PionMass), 10, _ => random.Next(12));
        AssertMatches(bits, variable, random, events, RandomEdges);
        AssertMatches(bits, variable, random, events, EdgesAtValues, new() { Edges = [0, 0.3, 5, 700, 1500] });
    });

    [LongTheory]
    [MemberData(nameof(Paths))]
    public void Hard_tracks_in_a_large_event_give_the_brute_force_counts(int bits, string variable) => ForSeeds(2, random =>
    {
        var track = HardTracks.Source("soft, with some of 1 TeV", random);
        AssertMatches(bits, variable, random, Events(random, _ => track(ParticleTable.PionMass), 10, index => index == 5 ? 70 : 2), EdgesAtValues);
    });

    // The brute-force loop has formulas of its own for these, so the edges lie beside its values: too close for single precision only.
    [Theory]
    [MemberData(nameof(OtherPairPaths))]
    public void Other_pair_variables_and_slices_are_exact_beside_their_edges(int bits, string variable, string source) => ForSeeds(4, random =>
    {
        var track = HardTracks.Source(source, random);
        var events = Events(random, _ => track(ParticleTable.PionMass), 10, _ => random.Next(3, 20));
        double Beside(double value) => value + Math.Abs(value) * random.GetItems([3e-8, -3e-8], 1)[0];
        double[] kT = [.. events.Select(tracks => Beside(Math.Sqrt((tracks[0] + tracks[1]).PtSquared) / 2)).Order()];
        var named = Variable.Named(variable);
        KernelCheck.AssertMatches(
            bits,
            new() { Observables = [new() { Name = "x", Variable = named, Slices = new() { Edges = kT } }] },
            [.. events.Select(tracks => new[] { Array.ConvertAll(tracks, momentum => new Track(momentum, 1)) })],
            values =>
            [
                [.. random.GetItems([.. values.Where(value => Math.Abs(value) is > 0.05 and < 179.9)], 20).Distinct().Select(Beside).Order()],
                .. named.Axes.Skip(1).Select(_ => new[] { 0, 0.2, 0.5, 20 }),
            ]);
    });

    [Theory]
    [MemberData(nameof(Paths))]
    public void Identical_tracks_give_the_brute_force_counts(int bits, string variable) => ForSeeds(15, random =>
    {
        FourMomentum[] few = [RandomTrack(random), RandomTrack(random), RandomTrack(random)];
        var events = Events(random, _ => few[random.Next(few.Length)]);
        AssertMatches(bits, variable, random, events, (_, values) => [.. values.Append(0).Append(50).Distinct().Order()]);
    });

    [Theory]
    [MemberData(nameof(Paths))]
    public void Negative_squares_from_unequal_masses_count_as_zero(int bits, string variable) => ForSeeds(10, random =>
    {
        var events = Events(random, r => RandomMomentum(r).OnShell(r.Next(2) == 0 ? 0.14 : 0.94));
        AssertMatches(bits, variable, random, events, (_, _) => [0, double.Epsilon, 0.3, 1]);
    });

    [Theory]
    [MemberData(nameof(Paths))]
    public void Events_with_at_most_two_tracks_give_the_brute_force_counts(int bits, string variable) =>
        ForSeeds(30, random =>
        {
            var most = random.Next(3);
            var events = Events(random, RandomTrack, random.Next(10, 150), _ => random.Next(most + 1));
            AssertMatches(bits, variable, random, events, RandomEdges);
        });

    [Theory]
    [MemberData(nameof(Paths))]
    public void Extreme_edges_give_the_brute_force_counts(int bits, string variable) => ForSeeds(2, random =>
    {
        var events = Events(random, RandomTrack);
        AssertMatches(bits, variable, random, events, (_, _) => [0, 0.5, 1e6, 1e300, double.MaxValue]);
        AssertMatches(bits, variable, random, events, (_, _) => [0, 1e-300]);
    });

    [LongTheory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void An_event_of_many_tiles_gives_the_brute_force_counts(int bits) => ForSeeds(1, random =>
    {
        var events = Events(random, RandomTrack, 10, index => index == 3 ? 2101 : 3);
        AssertMatches(bits, "q", random, events, (_, _) => [0, 0.4, 10]);
    });

    // The lengths lie around those at which the triplet kernel changes its method, or starts another matrix.
    [LongTheory]
    [MemberData(nameof(Paths))]
    public void Large_events_among_small_ones_give_the_brute_force_counts(int bits, string variable) => ForSeeds(1, random =>
    {
        int[] lengths = [65, 3, 2, 0, 9, 64, 1, 2, 1, 2];
        AssertMatches(bits, variable, random, Events(random, RandomTrack, 10, index => lengths[index]), EdgesAtValues);
    });

    [LongTheory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void More_neighbors_than_one_tile_holds_give_the_brute_force_counts(int bits) => ForSeeds(1, random =>
        AssertMatches(
            bits, "ghpAverage", random, Events(random, RandomTrack, 10, index => index switch { 0 => 140, 1 or 2 => 2, _ => 0 }), (_, _) => [0, 0.8, 1.6]));

    // Equal bins are found in single precision, which cannot tell such a value from the edge.
    [Theory]
    [MemberData(nameof(Paths))]
    public void Values_at_an_edge_of_equal_bins_fall_in_the_right_bin(int bits, string variable) => ForSeeds(25, random =>
        AssertMatches(bits, variable, random, Events(random, RandomTrack), (_, values) =>
        {
            var (value, below) = (values[random.Next(values.Count)], random.Next(1, 40));
            var edge = value * (1 + random.GetItems([0, 3e-16, -3e-16, 1e-9, -1e-9, 5e-8, -5e-8], 1)[0]);
            var width = edge / (below + random.Next(2) * 3.7);
            return [.. Enumerable.Range(-below, below + 9).Select(bin => Math.Max(0, edge + bin * width))];
        }));

    // What is cut is counted and then taken out again, so it must round alike both times, also on an edge.
    [LongTheory]
    [MemberData(nameof(Paths))]
    public void Slices_and_cuts_give_the_brute_force_counts_in_small_and_large_events(int bits, string variable) => ForSeeds(4, random =>
    {
        int[] lengths = [random.Next(2) == 0 ? 66 : 17, 3, 9, 0, 2, 1, 8, 2, 1, 2];
        var events = Events(random, RandomTrack, 10, index => lengths[index]);
        AssertMatches(bits, variable, random, events, EdgesAtValues, cuts: AllCuts);
        AssertMatches(bits, variable, random, events, EdgesAtValues, new() { Edges = [0.05, 0.15, 0.3] }, AllCuts);
    });

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Out_side_and_long_give_the_brute_force_counts_also_for_a_pair_without_pT(int bits) => ForSeeds(10, random =>
    {
        var events = Events(random, RandomTrack);
        events[0] = [new Momentum(0.1, 0.22, 0.3).OnShell(0.14), new Momentum(-0.1, -0.22, 0.2).OnShell(0.14)];
        KernelCheck.AssertMatches(
            bits,
            new() { Observables = [new() { Name = "x", Variable = new OutSideLong(), Slices = random.Next(2) == 0 ? null : new() { Bins = 3, Max = 0.4 } }] },
            [.. events.Select(tracks => new[] { Array.ConvertAll(tracks, track => new Track(track, 1)) })],
            values => [[0, 0.15, 0.3, 0.7], [0.05, 0.4, 0.5], RandomEdges(random, values)]);
    });

    private static void AssertMatches(
        int bits,
        string variable,
        Random random,
        FourMomentum[][] events,
        Func<Random, List<double>, double[]> chooseEdges,
        SliceSpec? slices = null,
        PairCutSpec? cuts = null) =>
        KernelCheck.AssertMatches(
            bits,
            new()
            {
                Observables = [new() { Name = "x", Variable = Variable.Named(variable), Slices = slices }],
                Mixing = new() { Depth = random.Next(2, 6) },
                PairCuts = cuts ?? new(),
            },
            [.. events.Select(tracks => new[] { Array.ConvertAll(tracks, track => new Track(track, 1)) })],
            values => [chooseEdges(random, values)]);

    // Either few events with lengths around every vector width, or enough small ones for deeper rings.
    private static FourMomentum[][] Events(Random random, Func<Random, FourMomentum> track)
    {
        int[] lengths = [0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17];
        return random.Next(2) == 0
            ? Events(random, track, random.Next(10, 24), _ => lengths[random.Next(lengths.Length)])
            : Events(random, track, random.Next(90, 190), _ => random.Next(6));
    }

    private static FourMomentum[][] Events(Random random, Func<Random, FourMomentum> track, int events, Func<int, int> n) =>
        [.. Enumerable.Range(0, events).Select(e => Enumerable.Range(0, n(e)).Select(_ => track(random)).ToArray())];

    private static FourMomentum RandomTrack(Random random) => RandomMomentum(random).OnShell(ParticleTable.PionMass);

    private static double[] RandomEdges(Random random, List<double> _) => new AxisSpec
    {
        Bins = random.Next(1, 30),
        Min = random.Next(2) * 0.2,
        Max = 0.25 + 2 * random.NextDouble(),
    }.BinEdges();
}
