using System.Linq.Expressions;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Hangfire;
using Hangfire.States;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Jobs;

/// <summary>
/// Hands steps to Hangfire. A step may be handed over any number of times, since only one delivery can claim it, and a
/// lost delivery is made up for by the <see cref="Janitor"/>.
/// </summary>
internal sealed partial class StepQueue(FemtoDb db, IBackgroundJobClient hangfire, ILogger<StepQueue> logger)
{
    private readonly List<StepRow> _added = [];

    /// <summary>
    /// Adds a step within the caller's transaction. <see cref="EnqueueAdded"/> must follow its commit.
    /// </summary>
    public void Add(Guid job, StepKind kind, bool isQuick, int shard = 0)
    {
        var step = new StepRow { JobId = job, Kind = kind, IsQuick = isQuick, Shard = shard };
        db.Steps.Add(step);
        _added.Add(step);
    }

    /// <summary>Changes a job if it is unfinished, and then enqueues the steps that the change has added.</summary>
    public void Change<TRow>(Guid job, Action<TRow> change)
        where TRow : JobRow
    {
        db.TryChange(job, change);
        EnqueueAdded();
    }

    public void EnqueueAdded()
    {
        _added.ForEach(Enqueue);
        _added.Clear();
    }

    /// <summary>Enqueues waiting steps once more, in their order. Of several processes that try, one does it.</summary>
    public void EnqueueAgain(Expression<Func<StepRow, bool>> which)
    {
        var waiting = db.Steps.Where(row => row.Process == null).Where(which);
        foreach (var step in waiting.OrderBy(row => row.EnqueuedAt).ToList())
        {
            var now = DateTime.UtcNow;
            var unchanged = db.Steps.Where(row => row.Id == step.Id && row.EnqueuedAt == step.EnqueuedAt);
            if (unchanged.ExecuteUpdate(set => set.SetProperty(row => row.EnqueuedAt, now)) == 1)
            {
                Enqueue(step);
            }
        }
    }

    /// <summary>Ends an attempt, if it still holds its step, and enqueues the step for another.</summary>
    /// <param name="step">The step, with the claim of that attempt.</param>
    /// <param name="interruption">What went wrong; null for an orderly stop, which does not count.</param>
    public void Release(StepRow step, string? interruption)
    {
        var now = DateTime.UtcNow;
        var more = interruption is null ? 0 : 1;
        var released = db.Steps.Where(row => row.Id == step.Id && row.Claim == step.Claim).ExecuteUpdate(set => set
            .SetProperty(row => row.Process, (Guid?)null)
            .SetProperty(row => row.Claim, (Guid?)null)
            .SetProperty(row => row.EnqueuedAt, now)
            .SetProperty(row => row.Interruptions, row => row.Interruptions + more)
            .SetProperty(row => row.LastInterruption, interruption ?? step.LastInterruption));
        if (released == 1)
        {
            Enqueue(step);
        }
    }

    private void Enqueue(StepRow step)
    {
        var title = step.Kind == StepKind.Count ? $"Count {step.JobId} #{step.Shard}" : $"{step.Kind} {step.JobId}";
        var id = step.Id;
        var state = new EnqueuedState(JobQueues.Name(step.IsQuick));
        try
        {
            hangfire.Create<StepRunner>(runner => runner.Run(id, title), state);
        }
        catch (BackgroundJobClientException exception)
        {
            // The step is stored, so its job has been accepted all the same.
            LogNotEnqueued(step.JobId, exception.GetBaseException().Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "A step of {JobId} will be enqueued later: {Cause}")]
    private partial void LogNotEnqueued(Guid jobId, string cause);
}
