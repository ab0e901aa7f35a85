using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Mixing;

/// <summary>Segments that one thread counts in one go, and the combinations expected in them.</summary>
internal sealed record Shard(IReadOnlyList<Segment> Segments, double Combinations);

/// <summary>Divides the counting into shards. Counts are integers, so the division cannot change a result.</summary>
internal static class ShardPlanner
{
    // Below the least, queueing a shard costs a good part of counting it. The most is about two seconds, so that
    // another analysis gets its turn and a restart loses little.
    private const double LeastCombinations = 1e8;
    private const double MostCombinations = 4e9;

    // Shards grow beyond that rather than become too many to store in one short transaction.
    private const int MostFullShards = 5_000;

    // Each segment has its own histograms, which a shard holds in memory until it ends. Large ones are packed.
    private const int MostBins = 1 << 22;
    private const int ProductCounterSize = 64;

    // In combinations: what it takes to line an event up, and to add it to one bin's product counters.
    private const int CostOfEvent = 100;
    private const int CostOfProducts = 20;

    /// <summary>The most combinations that a shard of this analysis should have.</summary>
    public static double LargestShard(WorkSize work) =>
        Math.Max(MostCombinations * work.Speedup, work.Combinations / MostFullShards);

    /// <summary>Shards shrink with the work that is left, so that there are few and the workers end together.</summary>
    public static List<Shard> Plan(
        IReadOnlyList<Subsample> subsamples,
        AnalysisSpec spec,
        int workers,
        EventSizes? sizes = null,
        WorkSize? work = null)
    {
        work ??= WorkSize.Of(subsamples, spec);
        var (least, most) = (LeastCombinations * work.Speedup, LargestShard(work));
        return Plan(subsamples, spec, left => Math.Clamp(left / (2 * workers), least, most), sizes);
    }

    /// <param name="subsamples">The subsamples of the plan.</param>
    /// <param name="spec">The spec of the analysis.</param>
    /// <param name="size">A shard's combinations, as a function of those that are left.</param>
    /// <param name="sizes">With these, an event that is too large for any shard is divided between several.</param>
    public static List<Shard> Plan(
        IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, Func<double, double> size, EventSizes? sizes = null)
    {
        var bins = spec.Observables.Sum(observable => observable.Bins + 1);
        var mostSegments = MostBins / (spec.ProductCounters ? ProductCounterSize * bins : bins);
        var stretches = Stretches(subsamples, spec, sizes);
        var left = stretches.Sum(each => each.PerEvent * (each.Segment.EndEvent - each.Segment.FirstEvent));
        List<Shard> shards = [];
        List<Segment> open = [];
        double combinations = 0;
        foreach (var (stretch, perEvent) in stretches)
        {
            for (var next = stretch.FirstEvent; next < stretch.EndEvent;)
            {
                var room = Math.Ceiling((size(left) - combinations) / perEvent);
                var events = (long)Math.Clamp(room, 1, stretch.EndEvent - next);
                Append(open, stretch with { FirstEvent = next, EndEvent = next += events });
                combinations += events * perEvent;
                if (events >= room || open.Count >= mostSegments || stretch.Part.Parts > 1)
                {
                    shards.Add(new Shard(open, combinations));
                    open = [];
                    left -= combinations;
                    combinations = 0;
                }
            }
        }

        if (open.Count > 0)
        {
            shards.Add(new Shard(open, combinations));
        }

        return shards;
    }

    /// <summary>Whole events that continue the last segment's group become part of that segment.</summary>
    private static void Append(List<Segment> segments, Segment next)
    {
        if (segments is [.., var last]
            && (last.Subsample, last.Group, last.Part) == (next.Subsample, next.Group, next.Part))
        {
            segments[^1] = last with { EndEvent = next.EndEvent };
        }
        else
        {
            segments.Add(next);
        }
    }

    /// <summary>Runs of events that each take about as long: whole groups, single events, or parts of one.</summary>
    private static IEnumerable<(Segment Segment, double PerEvent)> Stretches(
        IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, EventSizes? sizes)
    {
        var sets = new TrackSets(spec);
        var overhead = CostOfEvent + (spec.ProductCounters ? CostOfProducts * spec.Observables.Sum(o => o.Bins) : 0);
        foreach (var (index, subsample) in subsamples.Index())
        {
            var layout = new MixingLayout(subsample.Events, spec.Mixing);
            var perEvent = WorkSize.PerEvent(subsample, spec, sets);
            for (var group = 0; group < layout.Groups; group++)
            {
                var (first, end) = (layout.GroupStart(group), layout.GroupStart(group + 1));
                var whole = new Segment(index, subsample.Events, group, first, end);
                var stretches = sizes?.Has(index) == true ? ByEvent(whole, sizes) : [(whole, perEvent)];
                foreach (var (segment, combinations) in stretches)
                {
                    yield return (segment, overhead + combinations);
                }
            }
        }
    }

    private static IEnumerable<(Segment Segment, double Combinations)> ByEvent(Segment whole, EventSizes sizes)
    {
        var next = whole.FirstEvent;
        foreach (var combinations in sizes.CombinationsIn(whole))
        {
            var single = whole with { FirstEvent = next, EndEvent = ++next };
            var parts = (int)Math.Clamp(Math.Ceiling(combinations / sizes.Most), 1, MostFullShards);
            for (var part = 0; part < parts; part++)
            {
                yield return (single with { Part = new(Before: part, After: parts - 1 - part) }, combinations / parts);
            }
        }
    }
}
