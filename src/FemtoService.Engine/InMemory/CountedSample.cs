using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.InMemory;

/// <summary>The engine's steps in a row on one thread, with the selected tracks in memory.</summary>
internal class CountedSample
{
    private readonly IReadOnlyCollection<CensusCell> _cells;

    public CountedSample(
        IEnumerable<EventBatch> batches, AnalysisSpec spec, double shardCombinations, CancellationToken token)
    {
        Spec = spec.WithDefaults();
        var census = new MultiplicityCensus();
        var events = Select(batches, census, token);
        Plan = new SubsamplePlan(_cells = census.Cells, Spec);
        var bySubsample = events.GroupBy(e => Plan.IndexOf(e.Cell) ?? -1, e => e.Sets)
            .ToDictionary(same => same.Key, same => same.ToArray());
        var meter = new WorkMeter(_ => token.ThrowIfCancellationRequested());
        var counter = new SegmentCounter(Spec, meter, VectorWidths.Best);
        ObservableCounts[] Count(Segment segment) =>
            counter.Count(segment, Reader(bySubsample[segment.Subsample], segment.FirstEventRead(Spec.Mixing)));

        var shards = ShardPlanner.Plan(Plan.Subsamples, Spec, _ => shardCombinations);
        Segments = [.. shards.SelectMany(shard => shard.Segments)];
        Counts = [.. SubsampleCounts.Assemble(Segments.Select(segment => (segment, Count(segment))))];
    }

    public AnalysisSpec Spec { get; }

    public SubsamplePlan Plan { get; }

    public List<Segment> Segments { get; }

    public List<SubsampleCounts> Counts { get; }

    /// <summary>Reads events, each given as its track sets, from a first one on.</summary>
    public static Action<SelectedEvent> Reader(Track[][][] events, long next) => into =>
    {
        foreach (var (set, tracks) in events[next++].Index())
        {
            tracks.CopyTo(into.Resize(set, tracks.Length));
        }
    };

    public Estimation DefaultFor(int observable) => Estimation.Default(Spec.Observables[observable], Spec.Mixing);

    /// <summary>An observable's subsamples within a range of N, by default all.</summary>
    public List<CountedSubsample> Subsamples(int observable, ClosedRange? range = null) =>
    [
        .. from counts in Counts
           let multiplicities = Plan.Subsamples[counts.Subsample].Multiplicities
           where range?.Contains(multiplicities) != false
           let pool = _cells.Where(cell => multiplicities.Contains(cell.Multiplicity))
           select new CountedSubsample(
               counts.ByObservable[observable],
               FixedFactors.Multinomial([.. pool.Select(cell => (cell.Multiplicity, cell.Events))])),
    ];

    private List<(CellKey Cell, Track[][] Sets)> Select(
        IEnumerable<EventBatch> batches, MultiplicityCensus census, CancellationToken token)
    {
        var selector = new EventSelector(Spec);
        List<(CellKey, Track[][])> events = [];
        foreach (var batch in batches)
        {
            token.ThrowIfCancellationRequested();
            for (var index = 0; index < batch.Events; index++)
            {
                var selected = selector.Select(batch, index);
                census.Add(selected);
                var sets = Enumerable.Range(0, selected.Sets).Select(set => selected[set].ToArray());
                events.Add((selected.Cell, [.. sets]));
            }
        }

        return events;
    }
}
