using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Mixing;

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
    private const int ProductCounterSize = 16;

    public static List<Shard> Plan(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, int workers)
    {
        var total = subsamples.Sum(subsample => Combinations(subsample, spec));
        var target = Math.Clamp(total / (ShardsPerWorker * workers), LeastCombinations, MostCombinations);
        return Plan(subsamples, spec, target);
    }

    public static List<Shard> Plan(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec, double targetCombinations)
    {
        var bins = spec.Observables.Sum(observable => observable.Bins + 1);
        var mostSlices = MostBins / (spec.ProductCounters ? ProductCounterSize * bins : bins);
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
            var layout = new BlockLayout(subsample.Events, spec.Mixing);
            var perBlock = Combinations(subsample, spec) / layout.Blocks;
            var mostBlocks = (long)Math.Clamp(targetCombinations / perBlock, 1, layout.Blocks);
            for (var group = 0; group < layout.Groups; group++)
            {
                var groupEnd = layout.FirstBlock(group + 1);
                for (var first = layout.FirstBlock(group); first < groupEnd; first += mostBlocks)
                {
                    var end = Math.Min(first + mostBlocks, groupEnd);
                    yield return (new Slice(index, subsample.Events, group, first, end), perBlock * (end - first));
                }
            }
        }
    }

    private static double Combinations(Subsample subsample, AnalysisSpec spec)
    {
        var (sets, layout) = (new TrackSets(spec), new BlockLayout(subsample.Events, spec.Mixing));
        double PerEvent(ObservableSpec observable)
        {
            var sums = subsample.Sums[sets.ParticlesOf(observable)];
            var lags = observable.HasCumulant ? layout.Lags : 0;
            return (observable.Order, sets.PartnersOf(observable)) switch
            {
                (1, _) => sums.M1,
                (2, { } partners) => (1 + 2 * lags) * sums.M1 * subsample.Sums[partners].M1,
                (2, null) => sums.M2 / 2 + lags * sums.M1 * sums.M1,
                _ => sums.M3 / 6 + lags * sums.M1 * (sums.M2 + sums.M1 * sums.M1),
            };
        }

        // An event without tracks still has to be read, so it counts as one.
        return (subsample.Events - layout.LeadIn) * (1 + spec.Observables.Sum(PerEvent));
    }
}
