using System.Diagnostics;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Specs;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Analyses;

/// <summary>Counts one shard on one thread.</summary>
internal sealed class ShardJob(FemtoDb db, DataDirectory directory, AnalysisLifecycle analyses) : IStep
{
    public void Run(Attempt attempt)
    {
        var stored = db.Shards.Where(row => row.AnalysisId == attempt.JobId && row.Index == attempt.Shard);
        var begun = attempt.Begin<AnalysisRow>();
        var spec = AnalysisRun.Of(begun).Counted(begun);
        var shard = stored.Single();
        if (!ScratchReader.CanRead(directory.Scratch(attempt.JobId)))
        {
            throw new JobFailedException(
                "The analysis's scratch file is gone. If several machines serve this database, all must share the "
                + "whole data directory. Submit the analysis again.");
        }

        void Record(AnalysisRow analysis, double progress)
        {
            analysis.CombinationsDone += (progress - stored.Select(row => row.Progress).Single()) * shard.Combinations;
            AnalysisProgress.Counting(analysis, analysis.CombinationsDone / analysis.Combinations);
            stored.ExecuteUpdate(set => set.SetProperty(row => row.Progress, progress));
        }

        var heartbeat = attempt.Heartbeat<AnalysisRow>(Record);
        var clock = Stopwatch.StartNew();
        var counts = Count(shard, spec, new WorkMeter(done => heartbeat.Report(done / shard.Combinations)));
        var elapsed = clock.Elapsed;
        var encoded = CountsCodec.Encode(counts);
        attempt.Complete<AnalysisRow>(analysis =>
        {
            Record(analysis, progress: 1);
            stored.ExecuteUpdate(set => set.SetProperty(row => row.Counts, encoded));
            analysis.CountingSeconds += elapsed.TotalSeconds;
            AnalysisLifecycle.NoteVersion(analysis);
            analyses.Advance(analysis);
        });
    }

    private ObservableCounts[] Count(ShardRow shard, AnalysisSpec spec, WorkMeter meter)
    {
        var counter = new SegmentCounter(spec, meter, VectorWidths.Best);
        using var scratch = new ScratchReader(directory.Scratch(shard.AnalysisId));
        return
        [
            .. shard.Segments.Zip(shard.ScratchOffsets, (segment, at) => counter.Count(segment, scratch.From(at)))
                .SelectMany(counts => counts),
        ];
    }
}
