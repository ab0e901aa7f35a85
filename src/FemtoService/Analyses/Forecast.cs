using FemtoService.Engine.Checks;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Analyses;

/// <summary>What an analysis would take, by a plan that may be scaled up from a part of its events.</summary>
internal sealed class Forecast(
    AnalysisRequest spec,
    IReadOnlyList<DatasetRow> datasets,
    SelectedSample sample,
    SubsamplePlan plan,
    WorkSize size,
    long eventsRead)
{
    // Planning and finishing take one thread each. These are their rates with a local disk.
    private const double PlannedTracksPerSecond = 20e6;
    private const double FinishedCellsPerSecond = 5e6;

    private readonly AnalysisSpec _counted = spec.WithAllHistograms();
    private readonly PairCutCheck _cuts = new(spec.WithConjugates());
    private readonly SharedEvents? _shared = sample.NewSharedEvents();

    public WorkSize Size => size;

    /// <summary>They are complete once the estimate has read the tracks.</summary>
    public IReadOnlyList<string> Warnings => PlanWarnings.NoSubsample(plan, spec) is { } why
        ? [$"The analysis would fail. {why}"]
        :
        [
            .. SelectionWarnings.Of(plan, spec, sample.Selector),
            .. _cuts.Warnings(),
            .. DatasetWarnings.Of(datasets, _shared, spec),
            .. VariationWarnings.Of(spec),
        ];

    public async Task<WorkEstimate> EstimateAsync(int workers, CancellationToken token)
    {
        var trial = new CountingTrial(plan, _counted);
        void Visit(SelectedEvent selected)
        {
            trial.Offer(selected);
            _cuts.Add(selected);
        }

        await sample.ForSomeAsync(sizesOnly: false, Visit, _shared, token);
        var countingSeconds = trial.PredictSeconds();
        var sets = new TrackSets(_counted);
        return new WorkEstimate
        {
            Events = sample.Events,
            EventsRead = eventsRead,
            Subsamples = plan.Subsamples.Count,
            Combinations = Math.Round(Size.Combinations),
            CountingSeconds = countingSeconds,
            Seconds = countingSeconds / workers
                + datasets.Sum(dataset => dataset.Tracks ?? 0) / PlannedTracksPerSecond
                + Size.StoredCells / FinishedCellsPerSecond,
            StoredCells = Size.StoredCells,
            StorageBytes = StoredSize.OfResults(plan.Subsamples, _counted),
            ScratchBytes = plan.Subsamples.Sum(subsample => ScratchWriter.Bytes(subsample, sets, spec.HasWeights)),
        };
    }
}
