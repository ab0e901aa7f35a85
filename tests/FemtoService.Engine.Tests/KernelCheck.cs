using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.InMemory;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Mixing.Weights;
using FemtoService.Engine.Selection;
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
        Box = new() { DeltaEta = 0.9, DeltaPhiRadians = 0.3, Field = 0.5, Radii = [0.8, 1.6, 2, 3], MeanOverRadii = true },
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

    public static double[] EdgesAtValues(Random random, List<double> values) => EdgesAt(12, random, values);

    /// <summary>Up to that many edges, each on a value or one step from it.</summary>
    public static double[] EdgesAt(int edges, Random random, List<double> values) =>
    [
        .. random.GetItems([.. values], edges)
            .Select(value => random.GetItems([value, value, Math.BitIncrement(value), Math.BitDecrement(value)], 1)[0])
            .Distinct()
            .Order(),
    ];

    /// <summary>Counts the spec's one observable, on edges that may be chosen from the values on its first axis. Then does so with weights.</summary>
    public static void AssertMatches(int bits, AnalysisSpec spec, Track[][][] events, Func<List<double>, double[][]> chooseEdges)
    {
        SkipUnlessSupported(bits);
        spec = spec.WithDefaults();
        var observable = spec.Observables[0];
        var weighted = MadeEvents.WithWeights(events);
        var expected = new BruteForce([.. weighted.Select(MadeEvents.Particles)], spec);
        var entries = expected.ByTerm.SelectMany(counter => counter);
        var edges = chooseEdges([.. entries.Select(entry => entry.Values[^observable.Axes!.Count])]);
        spec = spec with { Observables = [observable with { Axes = [.. edges.Select(axis => new AxisSpec { Edges = axis })] }] };

        edges = observable.Slices is { } slices ? [slices.BinEdges(), .. edges] : edges;

        var (groups, products) = Count(bits, spec, MadeEvents.Select(events));

        var counts = Assert.Single(groups);
        Assert.Equal(expected.Analyzed.Aggregate(default(CountSums), (sum, e) => sum + CountSums.Of(e[0].Length)), counts.Sums);
        Assert.Equal(expected.Analyzed.Sum(e => e[^1].Length), counts.Partners);
        var hasTwoSpecies = observable is { Order: 3, Partners: not null };
        Assert.Equal(hasTwoSpecies ? expected.Analyzed.Sum(e => e[0].Length * e[1].Length) : 0, counts.PairsWithPartners);
        Assert.Equal(expected.ByTerm.Length, counts.Counters.Length);
        Assert.All(expected.ByTerm, (entries, term) => AssertEqual(BruteForce.Histogram(entries, edges), counts.Counters[term]));
        Assert.True(spec.PairCuts.IsEmpty || observable.Order == 1 || expected.ByTerm[0].Any(entry => entry.IsRejected), "The cuts reject nothing.");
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

        if (!spec.ProductCounters)
        {
            AssertWeighed(expected, observable.Order, edges, counts, Assert.Single(Count(bits, spec with { EventWeight = "w" }, weighted).Groups));
        }
    }

    /// <summary>Each segment has a new counter. They meet in the middle of the subsample, and often of a ring, where one event is counted in parts.</summary>
    public static ObservableCounts Count(int bits, AnalysisSpec spec, SelectedEvent[] events)
    {
        var survey = new WeightSurvey([new(ClosedRange.All, null, null, [new CountSums(events.Length, 0, 0, 0)])], spec);
        Array.ForEach(events, selected => survey.Add(0, selected));
        var (first, middle) = (spec.Mixing.LeadIn, (spec.Mixing.LeadIn + events.Length) / 2);
        Segment[] segments =
        [
            new(0, events.Length, 0, first, middle),
            .. Enumerable.Range(0, 3).Select(part => new Segment(0, events.Length, 0, middle, middle + 1) { Part = new(part, 2 - part) }),
            new(0, events.Length, 0, middle + 1, events.Length),
        ];
        ObservableCounts[] Of(Segment segment) => new SegmentCounter(spec, new WorkMeter(_ => { }), (VectorWidth)bits)
            .Count(segment, CountedSample.Reader(events, segment.FirstEventRead(spec.Mixing)));
        return SubsampleCounts.Assemble(segments.Select(survey.WithUnits).Select(segment => (segment, Of(segment)))).Single().ByObservable[0];
    }

    private static void AssertWeighed(BruteForce expected, int order, double[][] edges, GroupCounts plain, GroupCounts weighed)
    {
        var weights = weighed.Weights!;
        Assert.All(expected.ByTerm, (entries, term) => AssertEqual(BruteForce.Histogram(entries, edges, weights.Units.OfTerm(term)), weighed.Counters[term]));
        AssertEqual(plain.Sibling, weights.PlainSibling);
        Assert.Equal((plain.Sums, plain.Partners), (weighed.Sums, weighed.Partners));

        // The third moment is used only beyond pairs, and the largest events have too many triplets to list.
        Assert.All(Enumerable.Range(1, order > 2 ? 3 : 2), size => Assert.Equal(
            (size == 3 ? 6 : size) * expected.Analyzed.SelectMany(sets => Combinations.Choose(sets[0], size)).Sum(BruteForce.WeightOf),
            weighed.SumOf(size, partners: 0)));
    }

    private static void AssertEqual(Counter expected, Counter actual)
    {
        Assert.Equal(expected.Bins, actual.Bins);
        Assert.Equal(expected.Total, actual.Total);
    }
}
