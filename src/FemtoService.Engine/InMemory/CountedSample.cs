using FemtoService.Engine.Checks;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Events;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Mixing.Weights;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.InMemory;

/// <summary>The engine's steps in a row on one thread, with the selected tracks in memory.</summary>
internal class CountedSample
{
    private readonly AnalysisSpec _counted;
    private readonly EventSelector _selector;
    private readonly PairCutCheck _cuts;

    public CountedSample(
        IEnumerable<EventBatch> batches, AnalysisSpec spec, double shardCombinations, CancellationToken token)
    {
        Spec = spec.WithDefaults();
        _counted = Spec.WithAllHistograms();
        _selector = new EventSelector(_counted);
        _cuts = new PairCutCheck(_counted);

        var census = new MultiplicityCensus(hasClasses: Spec.Mixing.ClassAxes is not []);
        var events = Select(batches, census, token);
        Plan = new SubsamplePlan(census.Cells, Spec);
        var analyzed = new AnalyzedCounts(Plan.Subsamples.Count, Spec.Mixing.LeadIn);
        var weights = new WeightSurvey(Plan.Subsamples, _counted);
        var bySubsample = Sort(events, analyzed, weights);
        Outline = SampleOutline.Of(Plan, census, analyzed);
        ByClass = census.ByClass();
        Flow = CutFlow.Of(_selector.Flow(), census, analyzed, Spec.Mixing);

        var meter = new WorkMeter(_ => token.ThrowIfCancellationRequested());
        var counter = new SegmentCounter(_counted, meter, VectorWidths.Best);
        ObservableCounts[] Count(Segment segment) => counter.Count(
            segment, Reader(bySubsample[segment.Subsample], segment.FirstEventRead(Spec.Mixing)));

        var shards = ShardPlanner.Plan(Plan.Subsamples, _counted, _ => shardCombinations);
        Segments = [.. shards.SelectMany(shard => shard.Segments).Select(weights.WithUnits)];
        Counts = [.. SubsampleCounts.Assemble(Segments.Select(segment => (segment, Count(segment))))];
    }

    public AnalysisSpec Spec { get; }

    public SubsamplePlan Plan { get; }

    public SampleOutline Outline { get; }

    public List<ClassCensus> ByClass { get; }

    public List<CutFlowStep> Flow { get; }

    public List<Segment> Segments { get; }

    /// <summary>The counts of each subsample.</summary>
    public List<SubsampleCounts> Counts { get; }

    /// <summary>Reads events from a first one on.</summary>
    public static Action<SelectedEvent> Reader(IReadOnlyList<SelectedEvent> events, long next) =>
        into => events[(int)next++].CopyTo(into);

    public Estimation DefaultFor(int observable) => Estimation.Default(Spec.Observables[observable], Spec.Mixing);

    /// <summary>An observable's counts in the subsamples of a range of N, by default of all N.</summary>
    public List<CountedSubsample> Subsamples(int observable, CoveredRange? range = null)
    {
        range ??= new CoveredRange(Outline, ClosedRange.All, ClosedRange.All);
        var parts = CountedSpec.PartsOf(Spec.Observables[observable]);
        return range.Subsamples.ConvertAll(
            subsample => CountedSubsample.Of(CountsOf(parts, subsample), range.MultinomialFactors(subsample)));
    }

    /// <inheritdoc cref="Subsamples"/>
    public FitInput ToFit(int observable, CoveredRange? range = null)
    {
        var spectra = CountedSpec.SpectraOf(Spec.Observables[observable]);
        var counts = (range?.Subsamples ?? Outline.Subsamples).SelectMany(each => CountsOf(spectra, each));
        return FitInput.Of(Subsamples(observable, range)) with
        {
            Spectrum = spectra is [] ? null : new(Spec, Spec.Observables[observable], counts),
        };
    }

    public List<string> Warnings()
    {
        var checks = new CountChecks(Spec);
        foreach (var (subsample, byObservable) in Counts)
        {
            checks.Add(Plan.Subsamples[subsample].Multiplicities, byObservable);
        }

        List<string> ofPlan =
        [
            .. PlanWarnings.Of(Plan, Spec),
            .. SelectionWarnings.Of(Plan, Spec, _selector),
            .. _cuts.Warnings(),
            .. CutFlow.Warnings(Flow),
            .. WeightWarnings.Of(Outline, Spec),
        ];
        return [.. ofPlan, .. checks.Warnings(ofPlan)];
    }

    private ObservableCounts[] CountsOf(string[] histograms, SubsampleSummary subsample) =>
        Array.ConvertAll(histograms, name => Counts[subsample.Index].ByObservable[_counted.IndexOf(name)]);

    private List<SelectedEvent> Select(
        IEnumerable<EventBatch> batches, MultiplicityCensus census, CancellationToken token)
    {
        List<SelectedEvent> events = [];
        foreach (var batch in batches)
        {
            token.ThrowIfCancellationRequested();
            for (var index = 0; index < batch.Events; index++)
            {
                if (_selector.Select(batch, index) is { } selected)
                {
                    census.Add(selected);
                    events.Add(selected.Copy());
                }
            }
        }

        return events;
    }

    /// <summary>Gives each subsample its events, and shows them to all that needs their tracks.</summary>
    private List<SelectedEvent>[] Sort(List<SelectedEvent> events, AnalyzedCounts analyzed, WeightSurvey weights)
    {
        List<SelectedEvent>[] bySubsample = [.. Plan.Subsamples.Select(_ => new List<SelectedEvent>())];
        foreach (var selected in events)
        {
            if (Plan.IndexOf(selected.Cell) is { } subsample)
            {
                bySubsample[subsample].Add(selected);
                analyzed.Add(subsample, selected);
                weights.Add(subsample, selected);
                _cuts.Add(selected);
            }
        }

        return bySubsample;
    }
}
