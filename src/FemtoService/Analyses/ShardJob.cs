using System.Diagnostics;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Analyses;

/// <summary>Counts one shard on one thread. If it is delivered twice, the first result stands.</summary>
internal sealed class ShardJob(FemtoDb db, DataDirectory directory, JobGuard guard, AnalysisLifecycle analyses)
{
    public void Run(Guid id, int index, CancellationToken shutdown) =>
        guard.Run(id, () => Count(id, index, shutdown), error => analyses.TryFail(id, error));

    private void Count(Guid id, int index, CancellationToken shutdown)
    {
        if (Uncounted(id).SingleOrDefault(row => row.Index == index) is not { } shard)
        {
            return;
        }

        var spec = AnalysisRequest.Of(db.Analyses.Single(row => row.Id == id));
        var heartbeat = new Heartbeat(done => TryReportProgress(id, index, done), shutdown);
        var meter = new WorkMeter(done => heartbeat.Report(done / shard.Combinations));
        var clock = Stopwatch.StartNew();
        var counter = new SliceCounter(spec, meter, VectorWidths.Best);
        ObservableCounts[][] counts;
        using (var scratch = new ScratchReader(directory.Scratch(id)))
        {
            counts = [.. shard.Slices.Zip(shard.ScratchOffsets, (slice, at) => counter.Count(slice, scratch.From(at)))];
        }

        Commit(id, index, clock.Elapsed, CountsCodec.Encode(counts.SelectMany(slice => slice)));
    }

    private void Commit(Guid id, int index, TimeSpan elapsed, byte[] counts)
    {
        Action? enqueueNext = null;
        db.TryChange<AnalysisRow>(id, analysis =>
        {
            var updated = Uncounted(id).Where(row => row.Index == index)
                .ExecuteUpdate(set => set.SetProperty(row => row.Counts, counts).SetProperty(row => row.Progress, 1));
            if (updated == 0)
            {
                return;
            }

            analysis.CountingSeconds += elapsed.TotalSeconds;
            UpdateProgress(analysis);
            var next = analysis.ShardsReleased;
            if (Uncounted(id).Any(row => row.Index == next))
            {
                analysis.ShardsReleased++;
                enqueueNext = () => analyses.EnqueueShards(id, [next]);
            }
            else if (!Uncounted(id).Any())
            {
                analysis.Phase = AnalysisPhase.Finishing;
                enqueueNext = () => analyses.EnqueuePhase(id, AnalysisPhase.Finishing);
            }
        });
        enqueueNext?.Invoke();
    }

    private bool TryReportProgress(Guid id, int index, double done) => db.TryChange<AnalysisRow>(id, analysis =>
    {
        Uncounted(id).Where(row => row.Index == index).ExecuteUpdate(set => set.SetProperty(row => row.Progress, done));
        UpdateProgress(analysis);
    });

    private void UpdateProgress(AnalysisRow analysis)
    {
        var shards = db.Shards.Where(row => row.AnalysisId == analysis.Id);
        var done = shards.Sum(row => row.Progress * row.Combinations) / shards.Sum(row => row.Combinations);
        analysis.Progress = Math.Max(analysis.Progress, AnalysisProgress.Counting(done));
    }

    private IQueryable<ShardRow> Uncounted(Guid id) =>
        db.Shards.Where(row => row.AnalysisId == id && row.Counts == null);
}
