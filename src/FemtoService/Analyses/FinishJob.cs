using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Subsamples;
using FemtoService.Jobs;
using FemtoService.Monitoring;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Analyses;

/// <summary>Turns the shards' counts into histograms with errors. Nothing is served until all are stored.</summary>
internal sealed class FinishJob(FemtoDb db, DataDirectory directory, JobLog log)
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
        List<(string Observable, ClosedRange Multiplicities)> withoutReference = [];
        var splitTracks = observables.Select(observable => SplitTrackCheck.For(observable, spec)).ToList();
        var hasCounts = new bool[observables.Count];
        List<HistogramRow> pending = [];
        foreach (var (subsample, byObservable) in SubsampleCounts.Assemble(CountedSegments(id, observables.Count)))
        {
            foreach (var (observable, counts) in byObservable.Index())
            {
                heartbeat.Report((double)subsample / subsamples.Count);
                var estimation = Estimation.Default(observables[observable], spec.Mixing);
                pending.Add(HistogramRow.From(id, observable, subsample, counts, estimation));
                splitTracks[observable]?.Add(counts);
                var total = counts.Total();
                hasCounts[observable] |= total.Sibling.Bins.AsSpan().ContainsAnyExcept(0);
                if (total.LacksReference)
                {
                    withoutReference.Add((observables[observable].Name, subsamples[subsample].Multiplicities));
                }

                if (pending.Sum(row => observables[row.Observable].Bins) >= BinsPerTransaction)
                {
                    attempt.Store<AnalysisRow>(_ => db.Histograms.AddRange(pending));
                    pending.Clear();
                }
            }
        }

        log.Ended(attempt.Complete<AnalysisRow>(analysis =>
        {
            db.Histograms.AddRange(pending);
            db.Shards.Where(row => row.AnalysisId == id).ExecuteDelete();
            analysis.Warnings.AddRange(withoutReference.GroupBy(
                entry => entry.Observable, entry => entry.Multiplicities, AnalysisWarnings.NoReference));
            analysis.Warnings.AddRange(observables.Zip(splitTracks, AnalysisWarnings.SplitTracks).OfType<string>());
            var empty = observables.Where((_, index) => !hasCounts[index]);
            analysis.Warnings.AddRange([.. AnalysisWarnings.ForEmpty(empty, analysis.Warnings)]);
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
