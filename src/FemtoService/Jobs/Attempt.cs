using FemtoService.Hosting;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Jobs;

/// <summary>A job cannot succeed, for a reason that its user can act on.</summary>
internal sealed class JobFailedException(string message) : Exception(message);

/// <summary>The job was canceled, deleted or failed, or another worker has taken over the step.</summary>
internal sealed class JobWithdrawnException : OperationCanceledException;

/// <summary>
/// One attempt at a step. Everything that it stores goes through here, so that an attempt which has lost its claim
/// stores nothing, and a step counts once however often it is started.
/// </summary>
internal sealed class Attempt(FemtoDb db, DiskReserve reserve, StepRow step, CancellationToken shutdown)
{
    // Another job that has just filled the disk fails, and frees it, within this time.
    private static readonly TimeSpan WaitForRoom = TimeSpan.FromSeconds(1.5);

    public Guid JobId => step.JobId;

    public int Shard => step.Shard;

    private IQueryable<StepRow> Claimed => db.Steps.Where(row => row.Id == step.Id && row.Claim == step.Claim);

    /// <summary>Marks the job as running, and returns it.</summary>
    public TRow Begin<TRow>()
        where TRow : JobRow => Change<TRow>(job => job.Status = JobStatus.Running);

    /// <exception cref="JobWithdrawnException">Nothing was changed.</exception>
    public TRow Change<TRow>(Action<TRow> change)
        where TRow : JobRow
    {
        TRow? changed = null;
        db.TryChange<TRow>(JobId, job =>
        {
            if (Claimed.Any())
            {
                change(changed = job);
            }
        });
        return changed ?? throw new JobWithdrawnException();
    }

    /// <summary>Makes a change that needs disk space, which is checked first.</summary>
    public TRow Store<TRow>(Action<TRow> change)
        where TRow : JobRow
    {
        if (reserve.IsIntact())
        {
            return Change(change);
        }

        Thread.Sleep(WaitForRoom);
        return reserve.IsIntact() ? Change(change) : throw Outage.FullDisk();
    }

    /// <summary>Stores the step's result and deletes the step, in one transaction.</summary>
    public TRow Complete<TRow>(Action<TRow> change)
        where TRow : JobRow => Store<TRow>(job =>
    {
        db.Steps.Where(row => row.Id == step.Id).ExecuteDelete();
        change(job);
    });

    /// <param name="record">Changes the job for a step's progress, from 0 to 1.</param>
    public Heartbeat Heartbeat<TRow>(Action<TRow, double> record)
        where TRow : JobRow => new(progress => Change<TRow>(job => record(job, progress)), shutdown);
}
