using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Tests;

/// <summary>Holds a kernel to <see cref="BruteForce"/>.</summary>
internal static class KernelCheck
{
    /// <summary>Wide enough to reject several pairs of one triplet. Many tracks curl up before the last radius.</summary>
    public static PairCutSpec AllCuts { get; } = new()
    {
        MinQ = 0.25,
        OpeningAngle = new() { Degrees = 35, DeltaPt = 0.1 },
        Ellipse = new() { DeltaEta = 0.6, DeltaPhiRadians = 0.8, Field = -0.7, Radii = [0.4, 1.2, 2.5] },
    };

    /// <summary>The long tests try all the seeds, and the quick ones only the first.</summary>
    public static void ForSeeds(int seeds, Action<Random> check)
    {
        for (var seed = 1; seed <= (LongTests.AreOn ? seeds : 1); seed++)
        {
            TestContext.Current.TestOutputHelper?.WriteLine($"Seed {seed}");
            check(new Random(seed));
        }
    }

    public static void SkipUnlessSupported(int bits) => Assert.SkipWhen(bits > (int)VectorWidths.Best, $"This processor has no vectors of {bits} bits.");

    public static Momentum RandomMomentum(Random random) =>
        new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, 2 * random.NextDouble() - 1);

    /// <summary>Counts the spec's one observable, on edges that may be chosen from the values on its first axis.</summary>
    public static void AssertMatches(int bits, AnalysisSpec spec, Track[][][] events, Func<List<double>, double[][]> chooseEdges)
    {
        SkipUnlessSupported(bits);
        spec = spec.WithDefaults();
        var observable = spec.Observables[0];
        var expected = new BruteForce(events, spec);
        var entries = expected.Sibling.Concat(expected.PartlyMixed).Concat(expected.Mixed);
        var edges = chooseEdges([.. entries.Select(entry => entry.Values[^observable.Axes!.Count])]);
        spec = spec with { Observables = [observable with { Axes = [.. edges.Select(axis => new AxisSpec { Edges = axis })] }] };

        edges = observable.Slices is { } slices ? [slices.BinEdges(), .. edges] : edges;

        // Each segment has a new counter. They meet in the middle of the subsample, and often of a ring, where one event is counted in parts.
        var (first, middle) = (spec.Mixing.LeadIn, (spec.Mixing.LeadIn + events.Length) / 2);
        Segment[] segments =
        [
            new(0, events.Length, 0, first, middle),
            .. Enumerable.Range(0, 3).Select(part => new Segment(0, events.Length, 0, middle, middle + 1) { Part = new(part, 2 - part) }),
            new(0, events.Length, 0, middle + 1, events.Length),
        ];
        ObservableCounts[] Count(Segment segment) => new SegmentCounter(spec, new WorkMeter(_ => { }), (VectorWidth)bits)
            .Count(segment, InMemoryAnalysis.Reader(events, segment.FirstEventRead(spec.Mixing)));
        var (groups, products) = SubsampleCounts.Assemble(segments.Select(segment => (segment, Count(segment)))).Single().ByObservable[0];

        var counts = Assert.Single(groups);
        Assert.Equal(expected.Analyzed.Aggregate(default(CountSums), (sum, e) => sum + CountSums.Of(e[0].Length)), counts.Sums);
        Assert.Equal(expected.Analyzed.Sum(e => e[^1].Length), counts.Partners);
        var byTerm = observable switch
        {
            { HasCumulant: false } => [expected.Sibling],
            { Order: 2 } => [expected.Sibling, expected.Mixed],
            _ => new[] { expected.Sibling, expected.PartlyMixed, expected.Mixed },
        };
        Assert.Equal(byTerm.Length, counts.Counters.Length);
        Assert.All(byTerm, (entries, term) => AssertEqual(BruteForce.Histogram(entries, edges), counts.Counters[term]));
        Assert.True(spec.PairCuts.IsEmpty || observable.Order == 1 || expected.Sibling.Any(entry => entry.IsRejected), "The cuts reject nothing.");
        Assert.Equal(spec.ProductCounters && observable.HasCumulant, products is not null);
        if (products is not null)
        {
            var actual =
                from bin in Enumerable.Range(0, counts.Sibling.Bins.Length)
                from i in Enumerable.Range(1, observable.Order)
                from j in Enumerable.Range(1, observable.Order)
                select products.Covariance(bin, i, j, counts.Sums.Events);
            Assert.Equal(expected.Lags, products.Lags);
            Assert.Equal(expected.Covariances(edges), actual, (a, b) => Math.Abs(a - b) < 1e-8);
        }
    }

    private static void AssertEqual(Counter expected, Counter actual)
    {
        Assert.Equal(expected.Bins, actual.Bins);
        Assert.Equal(expected.Total, actual.Total);
    }
}
