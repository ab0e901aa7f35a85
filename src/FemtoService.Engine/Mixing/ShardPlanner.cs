using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Mixing;

/// <summary>Consecutive rings of one group: the whole group, unless that would take too long to count.</summary>
/// <param name="Subsample">The subsample's index.</param>
/// <param name="SubsampleEvents">The subsample's size, which with the depth fixes its <see cref="RingLayout"/>.</param>
/// <param name="Group">The jackknife group.</param>
/// <param name="FirstRing">The first ring, counted from the start of the subsample.</param>
/// <param name="EndRing">One past the last ring.</param>
internal sealed record Slice(int Subsample, long SubsampleEvents, int Group, long FirstRing, long EndRing);

/// <summary>Slices that one thread counts in one go, and the pairs and triplets expected in them.</summary>
internal sealed record Shard(IReadOnlyList<Slice> Slices, double Combinations);

/// <summary>Divides the counting into shards. Counts are integers, so the division cannot change a result.</summary>
internal static class ShardPlanner
{
    // Below the least, queueing a shard costs more than counting it. The most is a few seconds, so that a small
    // analysis passes a large one and a restart loses little.
    private const double LeastCombinations = 5e7;
    private const double MostCombinations = 4e9;
    private const int ShardsPerWorker = 8;

    // Each slice has its own histograms, which a shard holds in memory until it ends.
    private const int MostBins = 1 << 20;

    public static List<Shard> Plan(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, int workers)
    {
        var total = subsamples.Sum(subsample => Combinations(subsample, spec));
        var target = Math.Clamp(total / (ShardsPerWorker * workers), LeastCombinations, MostCombinations);
        return Plan(subsamples, spec, target);
    }

    public static List<Shard> Plan(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, double targetCombinations)
    {
        var mostSlices = MostBins / spec.Observables.Sum(observable => observable.BinEdges().Length);
        List<Shard> shards = [];
        List<Slice> open = [];
        double combinations = 0;
        foreach (var (slice, cost) in Slices(subsamples, spec, targetCombinations))
        {
            open.Add(slice);
            combinations += cost;
            if (combinations >= targetCombinations || open.Count >= mostSlices)
            {
                shards.Add(new Shard(open, combinations));
                (open, combinations) = ([], 0);
            }
        }

        if (open.Count > 0)
        {
            shards.Add(new Shard(open, combinations));
        }

        return shards;
    }

    private static IEnumerable<(Slice Slice, double Combinations)> Slices(
        IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, double targetCombinations)
    {
        foreach (var (index, subsample) in subsamples.Index())
        {
            var layout = new RingLayout(subsample.Counts.Events, spec.Mixing.Depth);
            var perRing = Combinations(subsample, spec) / layout.Rings;
            var mostRings = (long)Math.Clamp(targetCombinations / perRing, 1, layout.Rings);
            for (var group = 0; group < layout.Groups; group++)
            {
                var groupEnd = layout.FirstRing(group + 1);
                for (var first = layout.FirstRing(group); first < groupEnd; first += mostRings)
                {
                    var end = Math.Min(first + mostRings, groupEnd);
                    var slice = new Slice(index, subsample.Counts.Events, group, first, end);
                    yield return (slice, perRing * (end - first));
                }
            }
        }
    }

    private static double Combinations(Subsample subsample, AnalysisSpec spec)
    {
        var sums = subsample.Counts.Sums;
        var lags = new RingLayout(sums.Events, spec.Mixing.Depth).Lags;
        var pairs = sums.M2 / 2 + lags * sums.M1 * sums.M1;
        var triplets = sums.M3 / 6 + lags * sums.M1 * (sums.M2 + sums.M1 * sums.M1);

        // An event without tracks still has to be read, so it counts as one.
        return sums.Events * (1 + spec.Observables.Sum(observable => observable.Order == 2 ? pairs : triplets));
    }
}
