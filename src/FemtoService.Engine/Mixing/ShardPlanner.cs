using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Mixing;

/// <summary>Segments that one thread counts in one go, and the pairs and triplets expected in them.</summary>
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

    // Each segment has its own histograms, which a shard holds in memory until it ends.
    private const int MostBins = 1 << 20;
    private const int ProductCounterSize = 16;

    // In combinations: what it takes to line an event up, and to add it to one bin's product counters.
    private const int CostOfEvent = 100;
    private const int CostOfProducts = 20;

    /// <summary>Shards shrink with the work that is left, so that there are few and the workers end together.</summary>
    public static List<Shard> Plan(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, int workers)
    {
        var most = Math.Max(MostCombinations, WorkSize.Of(subsamples, spec).Combinations / MostFullShards);
        return Plan(subsamples, spec, left => Math.Clamp(left / (2 * workers), LeastCombinations, most));
    }

    /// <summary>With each shard's combinations given as a function of those that are left.</summary>
    public static List<Shard> Plan(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, Func<double, double> size)
    {
        var bins = spec.Observables.Sum(observable => observable.Bins + 1);
        var mostSegments = MostBins / (spec.ProductCounters ? ProductCounterSize * bins : bins);
        var groups = Groups(subsamples, spec).ToList();
        var left = groups.Sum(group => group.PerEvent * (group.Segment.EndEvent - group.Segment.FirstEvent));
        List<Shard> shards = [];
        List<Segment> open = [];
        double combinations = 0;
        foreach (var (group, perEvent) in groups)
        {
            for (var next = group.FirstEvent; next < group.EndEvent;)
            {
                var room = Math.Ceiling((size(left) - combinations) / perEvent);
                var events = (long)Math.Clamp(room, 1, group.EndEvent - next);
                open.Add(group with { FirstEvent = next, EndEvent = next += events });
                combinations += events * perEvent;
                if (events >= room || open.Count >= mostSegments)
                {
                    shards.Add(new Shard(open, combinations));
                    open = [];
                    left = left - combinations;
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

    private static IEnumerable<(Segment Segment, double PerEvent)> Groups(
        IReadOnlyList<Subsample> subsamples, AnalysisSpec spec)
    {
        var sets = new TrackSets(spec);
        var overhead = CostOfEvent + (spec.ProductCounters ? CostOfProducts * spec.Observables.Sum(o => o.Bins) : 0);
        foreach (var (index, subsample) in subsamples.Index())
        {
            var layout = new MixingLayout(subsample.Events, spec.Mixing);
            var perEvent = overhead + WorkSize.PerEvent(subsample, spec, sets);
            for (var group = 0; group < layout.Groups; group++)
            {
                var (first, end) = (layout.GroupStart(group), layout.GroupStart(group + 1));
                yield return (new Segment(index, subsample.Events, group, first, end), perEvent);
            }
        }
    }
}
