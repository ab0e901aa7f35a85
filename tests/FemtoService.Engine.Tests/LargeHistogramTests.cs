using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Events;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Tests;

/// <summary>Histograms whose counts are packed, and whose errors are found a few bins at a time.</summary>
public class LargeHistogramTests
{
    private static readonly Lazy<InMemoryAnalysis> ThreeAxes = new(() => new(
        new SimulationSpec { Model = SimulationModel.Clusters, Events = 3000, Seed = 1, FixedMultiplicity = 14 },
        new()
        {
            Observables =
            [
                new()
                {
                    Name = "x",
                    Variable = new OutSideLong(),
                    Axes = [new() { Bins = 15, Max = 1 }, new() { Bins = 10, Max = 1 }, new() { Bins = 15, Max = 2 }],
                    Slices = new() { Edges = [0, 0.2, 0.4, 2] },
                },
            ],
        }));

    public static MatrixTheoryData<long, double> Fillings => new([1, 127, 128, 32_768, int.MaxValue + 1L, long.MaxValue], [0, 0.01, 0.4, 1]);

    [Theory]
    [MemberData(nameof(Fillings))]
    public void Packed_bins_give_back_every_count_in_any_run(long largest, double filled)
    {
        var random = new Random(1);
        long[] values = [largest, -largest, -largest - 1, 1];
        long[] bins = [.. Enumerable.Range(0, 1357).Select(_ => random.NextDouble() < filled ? values[random.Next(values.Length)] : 0)];

        var packed = new Counter(bins, 5).Compact();

        Assert.InRange(packed.Packed!.Bytes.Length, 0, 30 + 9 * bins.Count(count => count != 0));
        Assert.Equal(bins, packed.Bins);
        foreach (var (first, end) in new[] { (0, 256), (512, 1024), (1280, 1357) })
        {
            var rest = bins[first..end];
            packed.AddTo(rest, first, sign: -1);
            Assert.Equal(new long[end - first], rest);
        }
    }

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Many_bins_give_the_brute_force_counts(int bits)
    {
        var random = new Random(1);
        Track[][][] events =
        [
            .. Enumerable.Range(0, 30).Select(_ => new Track[][]
            {
                [.. Enumerable.Range(0, random.Next(20)).Select(_ => new Track(KernelCheck.RandomMomentum(random).OnShell(0.14), (short)random.Next(-1, 2)))],
            }),
        ];
        void Check(ObservableSpec observable, bool products, params double[][] edges) =>
            KernelCheck.AssertMatches(
                bits, new() { Particles = new() { Species = ["pi+", "pi-"] }, Observables = [observable], ProductCounters = products }, events, _ => edges);
        static double[] Equal(int bins, double min, double max) => new AxisSpec { Bins = bins, Min = min, Max = max }.BinEdges();

        var sliced = new ObservableSpec { Name = "x", Variable = new OutSideLong(), Slices = new() { Bins = 2, Max = 0.4 } };
        Check(sliced, false, Equal(9, 0, 0.6), Equal(8, 0, 0.5), Equal(11, 0.1, 1));
        Check(new() { Name = "x", Variable = new InvariantQ() }, true, Equal(1100, 0, 1));
        Check(new() { Name = "x", Variable = new RapidityPlane(), Weight = Weight.Charge }, false, Equal(70, -1, 1), Equal(20, -2, 1));
    }

    [Fact]
    public void Errors_are_those_of_leaving_each_group_out_in_turn()
    {
        var (counts, _) = Assert.Single(ThreeAxes.Value.Subsamples(0));
        var estimator = new Estimator(ThreeAxes.Value.Spec.Observables[0]);
        var groups = counts.Groups.Count;
        var replicas = Enumerable.Range(0, groups)
            .Select(left => estimator.DensitiesOf(GroupCounts.Sum(counts.Groups.Where((_, group) => group != left))).Cumulant).ToList();

        var errors = ThreeAxes.Value.OverAllN(0).CumulantError;

        Assert.All(counts.Groups, group => Assert.NotNull(group.Sibling.Packed));
        Assert.InRange(errors.Count(error => error > 0), 5 * Jackknife.BinsAtOnce, int.MaxValue);
        Assert.All(errors, (error, bin) =>
        {
            var mean = replicas.Average(replica => replica[bin]);
            Assert.Equal(Math.Sqrt((groups - 1) * replicas.Average(replica => Math.Pow(replica[bin] - mean, 2))), error ?? 0, tolerance: 1e-14);
        });
    }

    [Theory]
    [InlineData(1, null, true)]
    [InlineData(1, 0.2, true)]
    [InlineData(1, 0.3, false)]
    [InlineData(5, null, false)]
    public void The_bins_near_the_axes_are_used_only_where_they_give_the_whole_projection(int rebin, double? within, bool suffice)
    {
        var observable = ThreeAxes.Value.Spec.Observables[0];
        var whole = ThreeAxes.Value.Subsamples(0);
        var near = whole.ConvertAll(each => each with { Counts = NearAxes.Keep(observable, each.Counts) });

        Assert.All(Enum.GetValues<Projection>(), axis =>
        {
            var choice = new BinChoice { Projection = axis, Rebin = rebin, Within = within };
            var estimation = new Estimation(observable, ErrorMethod.Jackknife) { Bins = choice };
            Assert.Equal(suffice, NearAxes.Suffice(observable, choice));
            Assert.Equal(suffice, estimation.Spectrum(whole).NormalizedError.SequenceEqual(estimation.Spectrum(near).NormalizedError));
        });
    }
}
