using System.Runtime.Intrinsics.X86;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Tests;

public class KernelTests
{
    public static MatrixTheoryData<int, string> Paths => new([128, 256, 512], Enum.GetNames<Variable>());

    [Theory]
    [MemberData(nameof(Paths))]
    public void Random_events_give_the_brute_force_counts(int bits, string variable) =>
        ForSeeds(40, random => AssertMatches(bits, variable, random, Events(random, RandomTrack), RandomEdges));

    [Theory]
    [MemberData(nameof(Paths))]
    public void Values_on_an_edge_or_one_step_from_it_fall_in_the_right_bin(int bits, string variable) =>
        ForSeeds(25, random => AssertMatches(bits, variable, random, Events(random, RandomTrack), EdgesAtValues));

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

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void A_row_longer_than_the_key_buffer_gives_the_brute_force_counts(int bits) => ForSeeds(1, random =>
    {
        var events = Events(random, RandomTrack, 10, index => index == 3 ? 2101 : 3);
        AssertMatches(bits, nameof(Variable.Q), random, events, (_, _) => [0, 0.4, 10]);
    });

    private static void ForSeeds(int seeds, Action<Random> check)
    {
        for (var seed = 1; seed <= seeds; seed++)
        {
            TestContext.Current.TestOutputHelper?.WriteLine($"Seed {seed}");
            check(new Random(seed));
        }
    }

    private static void AssertMatches(
        int bits,
        string variableName,
        Random random,
        FourMomentum[][] events,
        Func<Random, List<double>, double[]> chooseEdges)
    {
        Assert.SkipWhen(bits == 512 && !Avx512F.IsSupported, "This processor has no AVX-512.");
        var (variable, depth) = (Enum.Parse<Variable>(variableName), random.Next(2, 6));
        var size = Math.Clamp(events.Length / 16, 5, 2 * depth + 1);
        var ringCount = events.Length / size;
        var rings = Enumerable.Range(0, ringCount)
            .Select(r => events[(r * events.Length / ringCount)..((r + 1) * events.Length / ringCount)]);
        var values = BruteForce.Measure(rings, (size - 1) / 2, variable);
        var edges = chooseEdges(random, [.. values.Sibling, .. values.PartlyMixed, .. values.Mixed]);

        var spec = new AnalysisSpec
        {
            Observables = [new() { Name = "x", Variable = variable, Axes = [new() { Edges = edges }] }],
            Mixing = new() { Depth = depth },
        };
        var next = 0;
        var counts = new SliceCounter(spec, new WorkMeter(_ => { }), (VectorWidth)bits)
            .Count(new Slice(0, events.Length, 0, 0, ringCount), () => events[next++])[0];

        Assert.Equal(events.Aggregate(default(CountSums), (sum, e) => sum + CountSums.Of(e.Length)), counts.Sums);
        AssertEqual(BruteForce.Histogram(values.Sibling, edges), counts.Sibling);
        AssertEqual(BruteForce.Histogram(values.Mixed, edges), counts.Mixed);
        AssertEqual(variable == Variable.Q ? null : BruteForce.Histogram(values.PartlyMixed, edges), counts.PartlyMixed);
    }

    private static void AssertEqual(Counter? expected, Counter? actual)
    {
        Assert.Equal(expected?.Bins, actual?.Bins);
        Assert.Equal(expected?.Total, actual?.Total);
    }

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

    private static Momentum RandomMomentum(Random random) =>
        new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, 2 * random.NextDouble() - 1);

    private static FourMomentum RandomTrack(Random random) => RandomMomentum(random).OnShell(ParticleTable.PionMass);

    private static double[] RandomEdges(Random random, List<double> _) => new AxisSpec
    {
        Bins = random.Next(1, 30),
        Min = random.Next(2) * 0.2,
        Max = 0.25 + 2 * random.NextDouble(),
    }.BinEdges();

    private static double[] EdgesAtValues(Random random, List<double> values) =>
    [
        .. random.GetItems([.. values], 12)
            .Select(value => random.GetItems([value, value, Math.BitIncrement(value), Math.BitDecrement(value)], 1)[0])
            .Distinct()
            .Order(),
    ];
}
