using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Subsamples;

/// <summary>Events that are mixed with each other: one N, or a pool from the lowest to the highest N in it.</summary>
internal sealed record Subsample(MultiplicityRange Range, CountDistribution Counts);

/// <summary>The division of a sample into subsamples, in ascending N.</summary>
internal sealed class SubsamplePlan
{
    private readonly List<Subsample> _subsamples = [];
    private readonly Dictionary<int, int> _indexByMultiplicity = [];

    public SubsamplePlan(MultiplicityCensus census, AnalysisSpec spec)
    {
        foreach (var run in Runs(census, spec))
        {
            var isTail = run[0].Multiplicity >= spec.Mixing.TailFrom;
            foreach (var pool in Pools(run, spec.Mixing.MinEvents, isTail))
            {
                Add(pool);
            }
        }

        EventsAnalyzed = _subsamples.Sum(subsample => subsample.Counts.Events);
        EventsLeftOut = census.Events - EventsAnalyzed;
    }

    public IReadOnlyList<Subsample> Subsamples => _subsamples;

    public long EventsAnalyzed { get; }

    public long EventsLeftOut { get; }

    /// <summary>The subsample that holds a multiplicity, or null if its events are left out.</summary>
    public int? IndexOf(int multiplicity) =>
        _indexByMultiplicity.TryGetValue(multiplicity, out var index) ? index : null;

    /// <summary>Stretches of N that no subsample reaches across.</summary>
    private static List<List<Entry>> Runs(MultiplicityCensus census, AnalysisSpec spec)
    {
        bool Separated(Entry lower, Entry upper)
        {
            var (minEvents, tailFrom) = (spec.Mixing.MinEvents, spec.Mixing.TailFrom);
            if (upper.Multiplicity >= tailFrom)
            {
                return lower.Multiplicity < tailFrom;
            }

            return lower.Counts.Events >= minEvents
                || upper.Counts.Events >= minEvents
                || spec.Classes.Any(range => range.Separates(lower.Multiplicity, upper.Multiplicity));
        }

        List<List<Entry>> runs = [];
        foreach (var (multiplicity, counts) in census.Ascending)
        {
            var entry = new Entry(multiplicity, counts);
            if (runs.Count == 0 || Separated(runs[^1][^1], entry))
            {
                runs.Add([]);
            }

            runs[^1].Add(entry);
        }

        return runs;
    }

    private static List<List<Entry>> Pools(List<Entry> run, int minEvents, bool isTail)
    {
        List<List<Entry>> closed = [];
        List<Entry> open = [];
        long events = 0;
        foreach (var entry in run)
        {
            open.Add(entry);
            events += entry.Counts.Events;
            // The tail closes only once; the rest of it then joins that pool as a leftover.
            if (events >= minEvents && !(isTail && closed.Count > 0))
            {
                closed.Add(open);
                (open, events) = ([], 0);
            }
        }

        closed.LastOrDefault()?.AddRange(open);
        return closed;
    }

    private void Add(List<Entry> pool)
    {
        var counts = new CountDistribution();
        foreach (var entry in pool)
        {
            counts.Add(entry.Counts);
            _indexByMultiplicity.Add(entry.Multiplicity, _subsamples.Count);
        }

        _subsamples.Add(new Subsample(new MultiplicityRange(pool[0].Multiplicity, pool[^1].Multiplicity), counts));
    }

    private sealed record Entry(int Multiplicity, CountDistribution Counts);
}
