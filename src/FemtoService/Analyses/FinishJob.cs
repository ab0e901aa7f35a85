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
internal sealed class FinishJob(FemtoDb db, DataDirectory directory, JobEnder ender) : IStep
{
    // Keeps memory, and the time that other writers wait, bounded.
    private const int BinsPerTransaction = 20_000;

    public void Run(Attempt attempt)
    {
        // An earlier attempt may have stored some of the histograms.
        var id = attempt.JobId;
        var spec = AnalysisRequest.Of(
            attempt.Change<AnalysisRow>(_ => db.Histograms.Where(row => row.AnalysisId == id).ExecuteDelete()));
        File.Delete(directory.Scratch(id));
        var observables = spec.Observables;
        var subsamples = db.Subsamples.Where(row => row.AnalysisId == id).OrderBy(row => row.Index).ToList();
        var heartbeat = attempt.Heartbeat<AnalysisRow>((row, done) => row.Advance(AnalysisProgress.Finishing(done)));
        var checks = new CountChecks(spec);
        List<HistogramRow> pending = [];
        foreach (var (subsample, byObservable) in SubsampleCounts.Assemble(CountedSegments(id, observables.Count)))
        {
            foreach (var (observable, counts) in byObservable.Index())
            {
                heartbeat.Report((double)subsample / subsamples.Count);
                pending.Add(HistogramRow.From(id, observable, subsample, counts, spec));
                checks.Add(observable, subsamples[subsample].Multiplicities, counts);
                if (pending.Sum(row => observables[row.Observable].Bins) >= BinsPerTransaction)
                {
                    attempt.Store<AnalysisRow>(_ => db.Histograms.AddRange(pending));
                    pending.Clear();
                }
            }
        }

        ender.Ended(attempt.Complete<AnalysisRow>(analysis =>
        {
            db.Histograms.AddRange(pending);
            db.Shards.Where(row => row.AnalysisId == id).ExecuteDelete();
            analysis.Warnings.AddRange(checks.Warnings(earlier: analysis.Warnings));
            AnalysisLifecycle.NoteVersion(analysis);
            analysis.Finish(JobStatus.Succeeded);
        }));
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
