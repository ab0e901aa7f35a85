using FemtoService.Access;
using FemtoService.Hosting;
using FemtoService.Http;
using FemtoService.Monitoring;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Jobs;

/// <summary>Ends jobs. One that fails or is canceled leaves no part of a result behind.</summary>
internal sealed class JobEnder(
    FemtoDb db, DiskReserve reserve, JobLookup lookup, IEnumerable<IJobLifecycle> lifecycles, JobLog log)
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
            : throw ProblemException.Conflict(
                $"The {JobRow.KindOf(typeof(TRow))} has already {ApiJson.Spell(row.Status)}, so it cannot be "
                    + "canceled.");
    }

    /// <summary>
    /// False if the attempt has lost its claim, in which case its failure says nothing about the job.
    /// </summary>
    public bool TryFail(StepRow step, StepType type, string error)
    {
        var attempt = new Attempt(db, reserve, step, CancellationToken.None);
        try
        {
            Ended(type.ChangeJob(attempt, job => Abandon(job, JobStatus.Failed, error)));
            return true;
        }
        catch (JobWithdrawnException)
        {
            return false;
        }
    }

    /// <summary>To be called once a job's end has been committed.</summary>
    public void Ended(JobRow job)
    {
        log.Ended(job);
        foreach (var lifecycle in lifecycles)
        {
            lifecycle.AfterEnd(job);
        }
    }

    private void Abandon(JobRow job, JobStatus status, string? error)
    {
        job.Finish(status, error);
        db.Steps.Where(row => row.JobId == job.Id).ExecuteDelete();
        foreach (var lifecycle in lifecycles)
        {
            lifecycle.Discard(job);
        }
    }
}
