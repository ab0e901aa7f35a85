using FemtoService.Access;
using FemtoService.Analyses;
using FemtoService.Hosting;
using FemtoService.Http;
using FemtoService.Monitoring;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Jobs;

/// <summary>Ends a dataset or an analysis without a result, and leaves no part of one behind.</summary>
internal sealed class JobEnder(
    FemtoDb db, DataDirectory directory, DiskReserve reserve, JobLookup lookup, AnalysisLifecycle analyses, JobLog log)
{
    /// <summary>Canceling twice is no error. Running steps stop at their next heartbeat.</summary>
    public async Task<TRow> CancelAsync<TRow>(Guid id, Caller caller, CancellationToken token)
        where TRow : JobRow
    {
        await lookup.FindOwnAsync<TRow>(id, caller, token);
        var isNew = db.TryChange<TRow>(id, job => Abandon(job, JobStatus.Canceled, error: null));
        var row = await lookup.FindAsync<TRow>(id, token);
        if (isNew)
        {
            Ended(row);
        }

        return row.Status == JobStatus.Canceled
            ? row
            : throw ProblemException.Conflict($"The {JobName.KindOf<TRow>()} has already {ApiJson.Spell(row.Status)}.");
    }

    /// <summary>
    /// False if the attempt has lost its claim, in which case its failure says nothing about the job.
    /// </summary>
    public bool TryFail(StepRow step, string error)
    {
        var attempt = new Attempt(db, reserve, step, CancellationToken.None);
        void Fail(JobRow job) => Abandon(job, JobStatus.Failed, error);
        try
        {
            Ended(step.Kind == StepKind.Import ? attempt.Change<DatasetRow>(Fail) : attempt.Change<AnalysisRow>(Fail));
            return true;
        }
        catch (JobWithdrawnException)
        {
            return false;
        }
    }

    private void Abandon(JobRow job, JobStatus status, string? error)
    {
        job.Finish(status, error);
        db.Steps.Where(row => row.JobId == job.Id).ExecuteDelete();
        if (job is AnalysisRow)
        {
            analyses.DeleteParts(job.Id);
        }
        else
        {
            // An attempt may have died between naming this file and its commit. The originals stay, for a retry.
            directory.DeleteEvents(job.Id);
        }
    }

    private void Ended(JobRow job)
    {
        log.Ended(job);
        if (job is AnalysisRow)
        {
            File.Delete(directory.Scratch(job.Id));
        }
        else
        {
            analyses.StartWaiting();
        }
    }
}
