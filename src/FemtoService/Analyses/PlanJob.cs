using FemtoService.Engine.Checks;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Mixing.Weights;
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
/// Reads the events twice: once to find the subsamples, and once to lay their tracks out in a scratch file. Huge
/// events take one more pass, to find where they are. Then it stores the factors and releases the first shards.
/// </summary>
internal sealed class PlanJob(
    FemtoDb db, DataDirectory directory, Drafts drafts, WorkLimits limits, AnalysisLifecycle analyses) : IStep
{
    public void Run(Attempt attempt)
    {
        var begun = attempt.Begin<AnalysisRow>();
        var run = AnalysisRun.Of(begun);
        try
        {
            Plan(attempt, run, earlier: [.. begun.Work.Take(begun.Run)]);
        }
        catch (Exception fault) when (fault is FaultsException or JobFailedException)
        {
            // Such as a column or a weight that could not be checked at submission.
            throw new JobFailedException(AnalysisRun.About(run.Variation, fault.Message));
        }
    }

    private void Plan(Attempt attempt, AnalysisRun run, WorkSize[] earlier)
    {
        var (id, declared) = (attempt.JobId, run.Spec);
        var datasets = declared.DatasetIds.Select(ImportedDataset).ToList();
        ColumnCheck.Require(declared, datasets);
        var spec = declared.WithAllHistograms();
        var sample = new SelectedSample(spec, datasets, directory);
        var heartbeat = attempt.Heartbeat<AnalysisRow>(AnalysisProgress.Planning);

        var census = new MultiplicityCensus(hasClasses: spec.Mixing.ClassAxes is not []);
        var shared = sample.NewSharedEvents();
        var pruning = new QuadrupletPruning(spec);
        void Survey(SelectedEvent next)
        {
            census.Add(next);
            pruning.Add(next);
        }

        sample.ForEach(sizesOnly: !pruning.NeedsTracks, Survey, done => heartbeat.Report(done / 2), shared);
        var selected = sample.Selector.Flow();
        var plan = new SubsamplePlan(census.Cells, spec);
        var size = WorkSize.Of(plan.Subsamples, spec, pruning);
        if ((PlanWarnings.NoSubsample(plan, spec) ?? limits.Excess([.. earlier, size])) is { } why)
        {
            throw new JobFailedException(why);
        }

        var sizes = new EventSizes(plan.Subsamples, census, spec, ShardPlanner.LargestShard(size));
        if (sizes.AreNeeded)
        {
            void Measure(SelectedEvent next)
            {
                if (plan.IndexOf(next.Cell) is { } subsample)
                {
                    sizes.Add(subsample, next);
                }
            }

            sample.ForEach(sizesOnly: true, Measure, _ => heartbeat.Report(0.5));
        }

        var shards = ShardPlanner.Plan(plan.Subsamples, spec, analyses.Workers, sizes, size);
        var analyzed = new AnalyzedCounts(plan.Subsamples.Count, spec.Mixing.LeadIn);
        var cuts = new PairCutCheck(spec);
        var weights = new WeightSurvey(plan.Subsamples, spec);
        using var draft = drafts.ForScratch();
        IReadOnlyDictionary<Segment, long> offsets;
        var segments = shards.SelectMany(shard => shard.Segments);
        using (var scratch = new ScratchWriter(draft.Path, plan.Subsamples, segments, spec))
        {
            void Append(SelectedEvent next)
            {
                if (plan.IndexOf(next.Cell) is { } subsample)
                {
                    scratch.Append(subsample, next);
                    analyzed.Add(subsample, next);
                    weights.Add(subsample, next);
                    cuts.Add(next);
                }
            }

            sample.ForEach(sizesOnly: false, Append, done => heartbeat.Report((1 + done) / 2));
            offsets = scratch.Complete();
        }

        var outline = SampleOutline.Of(plan, census, analyzed);
        if (WeightWarnings.NoAverage(outline) is { } fault)
        {
            throw new JobFailedException(fault);
        }

        var flow = CutFlow.Of(selected, census, analyzed, spec.Mixing);
        List<string> warnings =
        [
            .. PlanWarnings.Of(plan, spec),
            .. SelectionWarnings.Of(plan, declared, sample.Selector),
            .. cuts.Warnings(),
            .. CutFlow.Warnings(flow),
            .. WeightWarnings.Of(outline, spec),
            .. DatasetWarnings.Of(datasets, shared, declared),
            .. VariationWarnings.Of(declared),
        ];
        attempt.Complete<AnalysisRow>(row =>
        {
            draft.PublishAs(directory.Scratch(id));
            analyses.DeleteRun(id, run.ResultsId);
            var results = run.Variation is null ? row : db.Analyses.Add(run.RowOfVariation(row)).Entity;
            db.Multiplicities.AddRange(PlanRows.Multiplicities(results.Id, census, plan));
            db.Subsamples.AddRange(outline.Subsamples.Select(subsample => SubsampleRow.From(results.Id, subsample)));
            db.Shards.AddRange(PlanRows.Shards(id, shards, offsets, weights));
            results.Datasets = datasets.ConvertAll(DatasetRecord.Of);
            results.SoftwareVersion = ThisProcess.Version;
            results.EventsAnalyzed = plan.EventsAnalyzed;
            results.EventsLeftOut = plan.EventsLeftOut;
            results.EffectiveEvents = outline.Weights.EffectiveEvents;
            results.CutFlow = flow;
            results.Warnings = warnings;
            results.HasSpectra = true;
            row.Work = [.. earlier, size];
            row.StartCounting(shards);
            AnalysisProgress.Counting(row, 0);
            db.SaveChanges();
            analyses.Advance(row);
        });
    }

    private DatasetRow ImportedDataset(Guid id)
    {
        var dataset = db.Datasets.Single(row => row.Id == id);
        return dataset.Status != JobStatus.Succeeded ? throw new JobFailedException(AnalysisSubmitter.Unusable(dataset))
            : File.Exists(directory.Events(id)) ? dataset
            : throw new JobFailedException(
                $"The events of dataset {id} are missing from the service's data directory. Upload its files again.");
    }
}
