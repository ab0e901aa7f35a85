using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Tests;

public class HugeEventTests
{
    private const double Most = 50_000;

    [Theory]
    [InlineData("ghpAverage", 150, MixingScheme.Ring, false)]
    [InlineData("ghpMax", 150, MixingScheme.Ring, true)]
    [InlineData("ghpAverage", 150, MixingScheme.Buffer, true)]
    [InlineData("q", 1500, MixingScheme.Ring, false)]
    [InlineData("deltaEta", 1500, MixingScheme.Buffer, true)]
    public void One_huge_event_is_divided_between_shards_and_no_count_changes(string variable, int huge, MixingScheme scheme, bool products)
    {
        var spec = new AnalysisSpec
        {
            Observables = [new() { Name = "x", Variable = Variable.Named(variable) }, new() { Name = "pt", Variable = Variable.Named("pt") }],
            Mixing = new() { Scheme = scheme, Depth = 3, TailFrom = 1 },
            PairCuts = new() { MinQ = 0.05 },
            ProductCounters = products,
        }.WithDefaults();
        var random = new Random(1);
        Track[][][] events =
        [
            .. Enumerable.Range(0, 400).Select(index => new Track[][]
            {
                [.. Enumerable.Range(0, index == 222 ? huge : 4).Select(_ => new Track(KernelCheck.RandomMomentum(random).OnShell(0.14), 1))],
            }),
        ];
        var (subsamples, sizes) = Measure(events, spec);

        var (whole, _) = Count(ShardPlanner.Plan(subsamples, spec, _ => double.MaxValue), events, spec);
        var (_, longestByMeans) = Count(ShardPlanner.Plan(subsamples, spec, _ => Most), events, spec);
        var (divided, longest) = Count(ShardPlanner.Plan(subsamples, spec, _ => Most, sizes), events, spec);

        // The first part of an event's triplets has up to three times its share.
        Assert.InRange(longestByMeans, 10 * Most, double.MaxValue);
        Assert.InRange(longest, Most / 2, 4 * Most);
        Assert.Equivalent(Numbers(whole), Numbers(divided), strict: true);
    }

    [Fact]
    public void Ordinary_events_are_not_measured_one_by_one()
    {
        Track[][][] events = [.. Enumerable.Repeat<Track[][]>([new Track[10]], 400)];

        Assert.False(Measure(events, new AnalysisSpec().WithDefaults()).Sizes.AreNeeded);
    }

    private static (IReadOnlyList<Subsample> Subsamples, EventSizes Sizes) Measure(Track[][][] events, AnalysisSpec spec)
    {
        void ForEach(Action<SelectedEvent> visit)
        {
            var selected = new SelectedEvent(1);
            foreach (var tracks in events)
            {
                selected.Multiplicity = selected.Resize(0, tracks[0].Length).Length;
                visit(selected);
            }
        }

        var census = new MultiplicityCensus();
        ForEach(census.Add);
        var subsamples = new SubsamplePlan(census.Cells, spec).Subsamples;
        var sizes = new EventSizes(subsamples, census, spec, Most);
        ForEach(selected => sizes.Add(0, selected));
        return (subsamples, sizes);
    }

    private static (SubsampleCounts Counts, long LongestShard) Count(List<Shard> shards, Track[][][] events, AnalysisSpec spec)
    {
        long longest = 0;
        List<(Segment, ObservableCounts[])> counted = [];
        foreach (var shard in shards)
        {
            var counter = new SegmentCounter(spec, new WorkMeter(done => longest = Math.Max(longest, done), reportEvery: 1), VectorWidths.Best);
            counted.AddRange(shard.Segments.Select(each => (each, counter.Count(each, MadeEvents.Reader(events, each.FirstEventRead(spec.Mixing))))));
        }

        return (SubsampleCounts.Assemble(counted).Single(), longest);
    }

    private static string[] Numbers(SubsampleCounts counts) =>
    [
        .. counts.ByObservable.SelectMany(each => each.Groups.Select((group, index) =>
                $"{index} {group.Sums} {group.Partners} {string.Join(' ', group.Counters.SelectMany(counter => counter.Bins.Append(counter.Total)))}")
            .Append(string.Join(' ', each.Products?.Sums ?? []))),
    ];
}
