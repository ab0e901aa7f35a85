using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Subsamples;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Analyses;

/// <summary>Turns the shards' counts into histograms with errors. Nothing is served until all are stored.</summary>
internal sealed class FinishJob(FemtoDb db, DataDirectory directory, JobGuard guard, AnalysisLifecycle analyses)
{
    // Keeps memory, and the time that other writers wait, bounded.
    private const int BinsPerTransaction = 20_000;

    public void Run(Guid id, CancellationToken shutdown) =>
        guard.Run(id, () => Finish(id, shutdown), error => analyses.TryFail(id, error));

    private void Finish(Guid id, CancellationToken shutdown)
    {
        // An earlier attempt may have stored some of the histograms.
        if (!db.TryChange<AnalysisRow>(id, _ => db.Histograms.Where(row => row.AnalysisId == id).ExecuteDelete()))
        {
            return;
        }

        File.Delete(directory.Scratch(id));
        var spec = AnalysisRequest.Of(db.Analyses.Single(row => row.Id == id));
        var observables = spec.Observables;
        var subsamples = db.Subsamples.Where(row => row.AnalysisId == id).OrderBy(row => row.Index).ToList();
        var heartbeat = new Heartbeat(
            done => db.Analyses.TryReportProgress(id, AnalysisProgress.Finishing(done)), shutdown);
        List<(string Observable, ClosedRange Multiplicities)> withoutReference = [];
        List<HistogramRow> pending = [];
        foreach (var (subsample, byObservable) in SubsampleCounts.Assemble(CountedSlices(id, observables.Count)))
        {
            heartbeat.Report((double)subsample / subsamples.Count);
            foreach (var (observable, counts) in byObservable.Index())
            {
                var estimate = Estimation.Default(observables[observable], spec.Mixing)
                    .Estimates([new CountedSubsample(counts, Multinomial: default)]).Single();
                pending.Add(HistogramRow.From(id, observable, subsample, counts, estimate));
                if (counts.Total().LacksReference)
                {
                    withoutReference.Add((observables[observable].Name, subsamples[subsample].Multiplicities));
                }
            }

            if (pending.Sum(row => row.Sibling.Length) >= BinsPerTransaction)
            {
                db.TryChange<AnalysisRow>(id, _ => db.Histograms.AddRange(pending));
                pending.Clear();
            }
        }

        db.TryChange<AnalysisRow>(id, analysis =>
        {
            db.Histograms.AddRange(pending);
            db.Shards.Where(row => row.AnalysisId == id).ExecuteDelete();
            analysis.Warnings.AddRange(withoutReference.GroupBy(
                entry => entry.Observable, entry => entry.Multiplicities, AnalysisWarnings.NoReference));
            analysis.Finish(JobStatus.Succeeded);
        });
    }

    private IEnumerable<(Slice, ObservableCounts[])> CountedSlices(Guid id, int observables)
    {
        var shards = db.Shards.Where(row => row.AnalysisId == id);
        foreach (var index in Enumerable.Range(0, shards.Count()))
        {
            var shard = shards.Single(row => row.Index == index);
            var counts = CountsCodec.Decode(
                shard.Counts ?? throw new InvalidOperationException("A shard is uncounted."));
            foreach (var slice in shard.Slices.Zip(counts.Chunk(observables)))
            {
                yield return slice;
            }
        }
    }
}
