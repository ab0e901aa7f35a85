using FemtoService.Engine.Checks;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Mixing;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Analyses;

/// <summary>Turns the shards' counts into histograms with errors. Nothing is served until all are stored.</summary>
internal sealed class FinishJob(FemtoDb db, DataDirectory directory, JobEnder ender, AnalysisLifecycle analyses) : IStep
{
    // Keeps memory, and the time that other writers wait, bounded.
    private const int BinsPerTransaction = 20_000;

    public void Run(Attempt attempt)
    {
        var id = attempt.JobId;
        var begun = attempt.Begin<AnalysisRow>();
        var run = AnalysisRun.Of(begun);
        var (results, spec) = (run.ResultsId, run.Counted(begun));

        // An earlier attempt may have stored some of the histograms.
        attempt.Change<AnalysisRow>(_ => db.Histograms.Where(row => row.AnalysisId == results).ExecuteDelete());
        File.Delete(directory.Scratch(id));

        var observables = spec.Observables;
        var subsamples = db.Subsamples.Where(row => row.AnalysisId == results).OrderBy(row => row.Index).ToList();
        var heartbeat = attempt.Heartbeat<AnalysisRow>(AnalysisProgress.Finishing);
        var checks = new CountChecks(run.Spec);
        List<HistogramRow> pending = [];
        foreach (var counts in SubsampleCounts.Assemble(CountedSegments(id, observables.Count)))
        {
            checks.Add(subsamples[counts.Subsample].Multiplicities, counts.ByObservable);
            for (var observable = 0; observable < observables.Count; observable++)
            {
                heartbeat.Report((double)counts.Subsample / subsamples.Count);
                pending.Add(HistogramRow.From(results, observable, counts, spec));
                if (pending.Sum(row => observables[row.Observable].Bins) >= BinsPerTransaction)
                {
                    attempt.Store<AnalysisRow>(_ => db.Histograms.AddRange(pending));
                    pending.Clear();
                }
            }
        }

        var changed = attempt.Complete<AnalysisRow>(analysis =>
        {
            db.Histograms.AddRange(pending);
            db.Shards.Where(row => row.AnalysisId == id).ExecuteDelete();
            AddWarnings(analysis, run, checks);
            analyses.EndRun(analysis);
        });
        if (changed.IsFinished)
        {
            ender.Ended(changed);
        }
    }

    private void AddWarnings(AnalysisRow analysis, AnalysisRun run, CountChecks checks)
    {
        var own = db.Analyses.AsTracking().Single(row => row.Id == run.ResultsId);
        own.Warnings.AddRange(checks.Warnings(earlier: own.Warnings));
        if (run.Variation is not null)
        {
            analysis.Warnings.AddRange(AnalysisRun.NewWarnings(run.Variation, own.Warnings, analysis.Warnings));
        }

        AnalysisLifecycle.NoteVersion(analysis);
    }

    private IEnumerable<(Segment, ObservableCounts[])> CountedSegments(Guid id, int observables)
    {
        var shards = db.Shards.Where(row => row.AnalysisId == id);
        foreach (var index in Enumerable.Range(0, shards.Count()))
        {
            var shard = shards.Single(row => row.Index == index);
            var counts = CountsCodec.Decode(
                shard.Counts ?? throw new InvalidOperationException("A shard is uncounted."));
            foreach (var segment in shard.Segments.Zip(counts.Chunk(observables)))
            {
                yield return segment;
            }
        }
    }
}
