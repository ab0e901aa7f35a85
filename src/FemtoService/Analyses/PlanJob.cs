using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Hosting;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Analyses;

/// <summary>
/// Reads the events twice: once to find the subsamples, and once to lay their tracks out in a scratch file. Then it
/// stores the factors and releases the first shards.
/// </summary>
internal sealed class PlanJob(
    FemtoDb db, DataDirectory directory, FemtoSettings settings, JobGuard guard, AnalysisLifecycle analyses)
{
    public void Run(Guid id, CancellationToken shutdown) =>
        guard.Run(id, () => Plan(id, shutdown), error => analyses.TryFail(id, error));

    private void Plan(Guid id, CancellationToken shutdown)
    {
        var analysis = db.Analyses.SingleOrDefault(row => row.Id == id && row.Phase == AnalysisPhase.Planning);
        if (analysis is null || !db.Analyses.TryReportProgress(id, 0))
        {
            return;
        }

        var spec = AnalysisRequest.Of(analysis);
        var datasets = analysis.DatasetIds.ConvertAll(ImportedDataset);
        var sample = new SelectedSample(spec, datasets, directory);
        var heartbeat = new Heartbeat(
            done => db.Analyses.TryReportProgress(id, AnalysisProgress.Planning(done)), shutdown);

        var census = new MultiplicityCensus();
        sample.ForEach(sizesOnly: true, census.Add, done => heartbeat.Report(done / 2));
        var plan = new SubsamplePlan(census, spec);
        if (plan.Subsamples.Count == 0)
        {
            throw new JobFailedException(NoSubsample(plan, spec.Mixing));
        }

        var shards = ShardPlanner.Plan(plan.Subsamples, spec, settings.Workers);

        // One more than the workers keeps them busy, and still lets another analysis into the queue.
        var released = Math.Min(shards.Count, settings.Workers + 1);
        var stored = false;
        try
        {
            var analyzed = new AnalyzedCounts(plan.Subsamples.Count, spec.Mixing.LeadIn);
            using var scratch = new ScratchWriter(
                directory.Scratch(id), plan.Subsamples, shards.SelectMany(shard => shard.Slices), spec.Mixing);
            sample.ForEach(
                sizesOnly: false, e => Append(scratch, analyzed, plan, e), done => heartbeat.Report((1 + done) / 2));
            var offsets = scratch.Complete();

            stored = db.TryChange<AnalysisRow>(id, row =>
            {
                analyses.DeleteParts(id);
                db.Multiplicities.AddRange(PlanRows.Multiplicities(id, census, plan));
                db.Subsamples.AddRange(PlanRows.Subsamples(id, plan, analyzed));
                db.Shards.AddRange(PlanRows.Shards(id, shards, offsets));
                (row.EventsAnalyzed, row.EventsLeftOut) = (plan.EventsAnalyzed, plan.EventsLeftOut);
                (row.Phase, row.ShardsReleased, row.CountingSeconds) = (AnalysisPhase.Counting, released, 0);
                row.Progress = Math.Max(row.Progress, AnalysisProgress.Counting(0));
                row.Warnings = [.. AnalysisWarnings.ForPlan(plan, spec, sample.Selector, datasets)];
            });
        }
        finally
        {
            if (!stored)
            {
                File.Delete(directory.Scratch(id));
            }
        }

        if (stored)
        {
            analyses.EnqueueShards(id, Enumerable.Range(0, released));
        }
    }

    private static string NoSubsample(SubsamplePlan plan, MixingSpec mixing) => plan.Unfilled.Count > 0
        ? $"No subsample has more events than mixing.bufferSize ({mixing.BufferSize}); the largest has "
            + $"{plan.Unfilled.Max(subsample => subsample.Events)}. Add events, lower bufferSize, raise minEvents "
            + "above it, or use the scheme 'ring'."
        : $"No subsample reaches mixing.minEvents ({mixing.MinEvents}), with {plan.EventsLeftOut} events in all. "
            + "Add events, lower minEvents (to 10 at the least), or declare fewer classes.";

    private static void Append(ScratchWriter scratch, AnalyzedCounts analyzed, SubsamplePlan plan, SelectedEvent next)
    {
        if (plan.IndexOf(next.Multiplicity, next.Count) is { } subsample)
        {
            scratch.Append(subsample, next);
            analyzed.Add(subsample, next.Count);
        }
    }

    private DatasetRow ImportedDataset(Guid id)
    {
        var dataset = db.Datasets.Single(row => row.Id == id);
        return dataset.Status == JobStatus.Succeeded
            ? dataset
            : throw new JobFailedException($"Dataset {id} could not be imported. {dataset.Error}".TrimEnd());
    }
}
