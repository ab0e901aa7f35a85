using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Hangfire;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Analyses;

/// <summary>Starts, advances and ends analyses. Each change is committed first, and its jobs enqueued after.</summary>
internal sealed class AnalysisLifecycle(FemtoDb db, DataDirectory directory, IBackgroundJobClient jobs)
{
    public AnalysisRow Submit(AnalysisRequest request)
    {
        // In one write transaction, so that no dataset is deleted between the check and the insert.
        using var transaction = db.Database.BeginTransaction();
        var datasets = UsableDatasets(request.DatasetIds);
        var name = request.Name ?? datasets[0].Name;
        var row = new AnalysisRow
        {
            Id = Guid.CreateVersion7(),
            Name = name,
            Spec = ApiJson.Write((AnalysisRequest)request.WithDefaults() with { Name = name }),
            DatasetIds = [.. request.DatasetIds],
            Phase = datasets.TrueForAll(d => d.IsFinished) ? AnalysisPhase.Planning : AnalysisPhase.WaitingForDatasets,
        };
        db.Analyses.Add(row);
        db.SaveChanges();
        transaction.Commit();
        EnqueuePhase(row.Id, row.Phase);
        return row;
    }

    /// <summary>Starts the analyses whose imports have all ended. Until then, they hold no worker.</summary>
    public void StartWaiting()
    {
        var waiting = db.Analyses.Unfinished().Where(row => row.Phase == AnalysisPhase.WaitingForDatasets);
        foreach (var analysis in waiting.OrderBy(row => row.CreatedAt).ToList())
        {
            if (!db.Datasets.Unfinished().Any(row => analysis.DatasetIds.Contains(row.Id))
                && waiting.Where(row => row.Id == analysis.Id)
                    .ExecuteUpdate(set => set.SetProperty(row => row.Phase, AnalysisPhase.Planning)) == 1)
            {
                EnqueuePhase(analysis.Id, AnalysisPhase.Planning);
            }
        }
    }

    /// <summary>Enqueues the job of a phase that has a single one.</summary>
    public void EnqueuePhase(Guid id, AnalysisPhase phase)
    {
        if (phase == AnalysisPhase.Planning)
        {
            var datasets = db.Analyses.Where(row => row.Id == id).Select(row => row.DatasetIds).SingleOrDefault() ?? [];
            var size = db.Datasets.Where(row => datasets.Contains(row.Id)).Sum(row => row.Tracks + row.Events);
            jobs.Enqueue<PlanJob>(size <= JobQueues.QuickPlannedTracks, job => job.Run(id, CancellationToken.None));
        }
        else if (phase == AnalysisPhase.Finishing)
        {
            jobs.Enqueue<FinishJob>(CountsQuickly(id), job => job.Run(id, CancellationToken.None));
        }
    }

    public void EnqueueShards(Guid id, IEnumerable<int> indices)
    {
        var isQuick = CountsQuickly(id);
        foreach (var index in indices)
        {
            jobs.Enqueue<ShardJob>(isQuick, job => job.Run(id, index, CancellationToken.None));
        }
    }

    public void ResumeAll()
    {
        foreach (var analysis in db.Analyses.Unfinished().OrderBy(row => row.CreatedAt).ToList())
        {
            var id = analysis.Id;
            if (analysis.Phase != AnalysisPhase.Counting)
            {
                EnqueuePhase(id, analysis.Phase);
            }
            else if (File.Exists(directory.Scratch(id)))
            {
                var released = db.Shards.Where(row => row.AnalysisId == id && row.Index < analysis.ShardsReleased);
                EnqueueShards(id, [.. released.Where(row => row.Counts == null).Select(row => row.Index)]);
            }
            else
            {
                // A backup need not hold scratch files.
                db.TryChange<AnalysisRow>(id, row => row.Phase = AnalysisPhase.Planning);
                EnqueuePhase(id, AnalysisPhase.Planning);
            }
        }

        StartWaiting();
    }

    public bool TryFail(Guid id, string error) => TryAbandon(id, JobStatus.Failed, error);

    /// <summary>Ends an analysis without results. False if it had already ended.</summary>
    public bool TryAbandon(Guid id, JobStatus status, string? error = null)
    {
        var abandoned = db.TryChange<AnalysisRow>(id, row =>
        {
            row.Finish(status, error);
            DeleteParts(id);
        });
        File.Delete(directory.Scratch(id));
        return abandoned;
    }

    public void Delete(Guid id)
    {
        if (db.Analyses.Where(row => row.Id == id).ExecuteDelete() == 0)
        {
            throw JobLookup.Missing<AnalysisRow>(id);
        }

        File.Delete(directory.Scratch(id));
    }

    /// <summary>Deletes all that an analysis has stored but its own row. Histograms go with their subsamples.</summary>
    public void DeleteParts(Guid id)
    {
        db.Shards.Where(row => row.AnalysisId == id).ExecuteDelete();
        db.Subsamples.Where(row => row.AnalysisId == id).ExecuteDelete();
        db.Multiplicities.Where(row => row.AnalysisId == id).ExecuteDelete();
    }

    private bool CountsQuickly(Guid id) =>
        db.Shards.Where(row => row.AnalysisId == id).Sum(row => row.Combinations) <= JobQueues.QuickCombinations;

    private List<DatasetRow> UsableDatasets(IReadOnlyList<Guid> ids)
    {
        var found = db.Datasets.Where(row => ids.Contains(row.Id)).ToDictionary(row => row.Id);
        if (found.Count < ids.Count)
        {
            throw ProblemException.BadRequest(
            [
                .. ids.Index().Where(entry => !found.ContainsKey(entry.Item))
                    .Select(entry => ($"datasetIds[{entry.Index}]", $"There is no dataset {entry.Item}.")),
            ]);
        }

        return found.Values.FirstOrDefault(row => row.Status == JobStatus.Failed) is { } failed
            ? throw ProblemException.Conflict($"Dataset {failed.Id} could not be imported. {failed.Error}")
            : [.. ids.Select(id => found[id])];
    }
}
