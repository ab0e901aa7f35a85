using FemtoService.Engine.Checks;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.InMemory;

/// <summary>The engine's steps in a row on one thread, with the selected tracks in memory.</summary>
internal class CountedSample
{
    private readonly EventSelector _selector;
    private readonly PairCutCheck _cuts;

    public CountedSample(
        IEnumerable<EventBatch> batches, AnalysisSpec spec, double shardCombinations, CancellationToken token)
    {
        Spec = spec.WithDefaults();
        _selector = new EventSelector(Spec);
        _cuts = new PairCutCheck(Spec);

        var census = new MultiplicityCensus();
        var events = Select(batches, census, token);
        Plan = new SubsamplePlan(census.Cells, Spec);
        var analyzed = new AnalyzedCounts(Plan.Subsamples.Count, Spec.Mixing.LeadIn);
        var bySubsample = Sort(events, analyzed);
        Outline = SampleOutline.Of(Plan, census, analyzed);

        var meter = new WorkMeter(_ => token.ThrowIfCancellationRequested());
        var counter = new SegmentCounter(Spec, meter, VectorWidths.Best);
        ObservableCounts[] Count(Segment segment) => counter.Count(
            segment, Reader(bySubsample[segment.Subsample], segment.FirstEventRead(Spec.Mixing)));

        var shards = ShardPlanner.Plan(Plan.Subsamples, Spec, _ => shardCombinations);
        Segments = [.. shards.SelectMany(shard => shard.Segments)];
        Counts = [.. SubsampleCounts.Assemble(Segments.Select(segment => (segment, Count(segment))))];
    }

    public AnalysisSpec Spec { get; }

    public SubsamplePlan Plan { get; }

    public SampleOutline Outline { get; }

    public List<Segment> Segments { get; }

    /// <summary>The counts of each subsample.</summary>
    public List<SubsampleCounts> Counts { get; }

    /// <summary>Reads events, each given as its track sets, from a first one on.</summary>
    public static Action<SelectedEvent> Reader(IReadOnlyList<Track[][]> events, long next) =>
        into => CopyTracks(events[(int)next++], into);

    public Estimation DefaultFor(int observable) => Estimation.Default(Spec.Observables[observable], Spec.Mixing);

    /// <summary>An observable's counts in the subsamples of a range of N, by default of all N.</summary>
    public List<CountedSubsample> Subsamples(int observable, CoveredRange? range = null)
    {
        range ??= new CoveredRange(Outline, ClosedRange.All, ClosedRange.All);
        return range.Subsamples.ConvertAll(subsample => new CountedSubsample(
            Counts[subsample.Index].ByObservable[observable], range.MultinomialFactors(subsample)));
    }

    public List<string> Warnings()
    {
        var checks = new CountChecks(Spec);
        foreach (var (subsample, byObservable) in Counts)
        {
            foreach (var (observable, counts) in byObservable.Index())
            {
                checks.Add(observable, Plan.Subsamples[subsample].Multiplicities, counts);
            }
        }

        List<string> ofPlan =
            [.. PlanWarnings.Of(Plan, Spec), .. SelectionWarnings.Of(Plan, Spec, _selector), .. _cuts.Warnings()];
        return [.. ofPlan, .. checks.Warnings(ofPlan)];
    }

    private static void CopyTracks(Track[][] sets, SelectedEvent into)
    {
        foreach (var (set, tracks) in sets.Index())
        {
            tracks.CopyTo(into.Resize(set, tracks.Length));
        }
    }

    private List<(CellKey Cell, Track[][] Sets)> Select(
        IEnumerable<EventBatch> batches, MultiplicityCensus census, CancellationToken token)
    {
        List<(CellKey, Track[][])> events = [];
        foreach (var batch in batches)
        {
            token.ThrowIfCancellationRequested();
            for (var index = 0; index < batch.Events; index++)
            {
                var selected = _selector.Select(batch, index);
                census.Add(selected);
                var sets = Enumerable.Range(0, selected.Sets).Select(set => selected[set].ToArray());
                events.Add((selected.Cell, [.. sets]));
            }
        }

        return events;
    }

    /// <summary>Gives each subsample its events, and shows them to the checks that need their tracks.</summary>
    private List<Track[][]>[] Sort(List<(CellKey Cell, Track[][] Sets)> events, AnalyzedCounts analyzed)
    {
        List<Track[][]>[] bySubsample = [.. Plan.Subsamples.Select(_ => new List<Track[][]>())];
        var selected = new SelectedEvent(new TrackSets(Spec).Count);
        foreach (var (cell, sets) in events)
        {
            if (Plan.IndexOf(cell) is { } subsample)
            {
                bySubsample[subsample].Add(sets);
                analyzed.Add(subsample, cell.Count);
                CopyTracks(sets, selected);
                _cuts.Add(selected);
            }
        }

        return bySubsample;
    }
}
