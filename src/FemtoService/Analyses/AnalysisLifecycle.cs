using FemtoService.Hosting;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Analyses;

/// <summary>
/// Moves analyses from phase to phase. A method that takes a row runs in the transaction that holds it.
/// </summary>
internal sealed class AnalysisLifecycle(FemtoDb db, DataDirectory directory, StepQueue steps) : IJobLifecycle
{
    // Up to these sizes, planning and counting take about a second at most.
    private const long QuickPlannedTracks = 2_000_000;
    private const double QuickCombinations = 2e8;

    /// <summary>The counting threads of all processes, or 1 while there are none.</summary>
    public int Workers => Math.Max(1, db.Processes.Sum(row => row.Workers));

    /// <summary>A step's result depends on the code that ran it, so a change of version is put on record.</summary>
    public static void NoteVersion(AnalysisRow analysis)
    {
        var note = $"The analysis was planned by version {analysis.SoftwareVersion}, "
            + $"and continued by {ThisProcess.Version}.";
        if (analysis.SoftwareVersion != ThisProcess.Version && !analysis.Warnings.Contains(note))
        {
            analysis.Warnings.Add(note);
        }
    }

    /// <summary>Starts the analyses whose imports have all ended. Until then, they hold no worker.</summary>
    public void StartWaiting()
    {
        var waiting = db.Analyses.Unfinished().Where(row => row.Phase == AnalysisPhase.WaitingForDatasets)
            .OrderBy(row => row.CreatedAt).Select(row => new { row.Id, row.DatasetIds }).ToList();
        var importing = db.Datasets.Unfinished().Select(row => row.Id).ToHashSet();
        foreach (var ready in waiting.Where(analysis => !importing.Overlaps(analysis.DatasetIds)))
        {
            steps.Change<AnalysisRow>(ready.Id, analysis =>
            {
                if (analysis.Phase == AnalysisPhase.WaitingForDatasets)
                {
                    BeginPlanning(analysis);
                }
            });
        }
    }

    public void BeginPlanning(AnalysisRow analysis)
    {
        var size = db.Datasets.Where(row => analysis.DatasetIds.Contains(row.Id)).Sum(row => row.Tracks + row.Events);
        analysis.Phase = AnalysisPhase.Planning;
        steps.Add(analysis.Id, StepKind.Plan, isQuick: size <= QuickPlannedTracks);
    }

    /// <summary>Gives the next shards their steps, or once all are counted, begins to finish.</summary>
    public void Advance(AnalysisRow analysis)
    {
        // One more than the workers keeps them busy, and still lets another analysis into the queue.
        var id = analysis.Id;
        var isQuick = analysis.Combinations <= QuickCombinations;
        var open = db.Steps.Count(row => row.JobId == id);
        var next = db.Shards.Where(row => row.AnalysisId == id && row.Index >= analysis.ShardsReleased)
            .Select(row => row.Index).OrderBy(index => index).Take(Math.Max(0, Workers + 1 - open)).ToList();
        next.ForEach(index => steps.Add(id, StepKind.Count, isQuick, index));
        analysis.ShardsReleased += next.Count;
        if (open + next.Count == 0)
        {
            analysis.Phase = AnalysisPhase.Finishing;
            steps.Add(id, StepKind.Finish, isQuick);
        }
    }

    /// <summary>Goes on to the next variation, or ends the analysis.</summary>
    public void EndRun(AnalysisRow analysis)
    {
        if (analysis.Run == analysis.VariationIds.Count)
        {
            analysis.Finish(JobStatus.Succeeded);
            return;
        }

        analysis.Run++;
        BeginPlanning(analysis);
    }

    /// <summary>
    /// Plans an analysis again if it has lost its scratch file, as after a restore, or has no step, as after an
    /// upgrade.
    /// </summary>
    public void AddMissingSteps()
    {
        var begun = db.Analyses.Unfinished().Where(row => row.Phase != AnalysisPhase.WaitingForDatasets);
        foreach (var id in begun.OrderBy(row => row.CreatedAt).Select(row => row.Id).ToList())
        {
            steps.Change<AnalysisRow>(id, analysis =>
            {
                var own = db.Steps.Where(row => row.JobId == id);
                var needsScratch = analysis.Phase == AnalysisPhase.Counting;
                if (!own.Any() || (needsScratch && !ScratchReader.CanRead(directory.Scratch(id))))
                {
                    own.ExecuteDelete();
                    BeginPlanning(analysis);
                }
            });
        }
    }

    public void Discard(JobRow job)
    {
        if (job is AnalysisRow)
        {
            DeleteRun(job.Id, job.Id);
            db.Analyses.Where(row => row.VariationOf == job.Id).ExecuteDelete();
        }
    }

    public void AfterEnd(JobRow job)
    {
        if (job is AnalysisRow)
        {
            File.Delete(directory.Scratch(job.Id));
        }
        else
        {
            StartWaiting();
        }
    }

    public void DeleteLeftovers()
    {
        foreach (var id in directory.AnalysesWithScratch().Where(id => !db.Analyses.Unfinished().Any(a => a.Id == id)))
        {
            File.Delete(directory.Scratch(id));
        }
    }

    public void Delete(Guid id)
    {
        using (var transaction = db.Database.BeginTransaction())
        {
            db.Analyses.Where(row => row.Id == id).ExecuteDelete();

            // Only now, since a worker that held the row may just have added one.
            db.Analyses.Where(row => row.VariationOf == id).ExecuteDelete();
            db.Steps.Where(row => row.JobId == id).ExecuteDelete();
            transaction.Commit();
        }

        File.Delete(directory.Scratch(id));
    }

    /// <summary>Deletes the plan and results of one run. Histograms go with their subsamples.</summary>
    public void DeleteRun(Guid id, Guid resultsId)
    {
        db.Shards.Where(row => row.AnalysisId == id).ExecuteDelete();
        db.Subsamples.Where(row => row.AnalysisId == resultsId).ExecuteDelete();
        db.Multiplicities.Where(row => row.AnalysisId == resultsId).ExecuteDelete();
        db.Analyses.Where(row => row.Id == resultsId && row.VariationOf == id).ExecuteDelete();
    }
}
