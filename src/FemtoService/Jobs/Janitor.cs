using FemtoService.Storage.Database;
using FemtoService.Storage.Files;

namespace FemtoService.Jobs;

/// <summary>Mends what crashes and outages leave behind. Every process has one, and they may work at once.</summary>
internal sealed partial class Janitor(
    IServiceProvider services, WorkerThreads threads, Drafts drafts, ILogger<Janitor> logger)
    : Chore(services, logger)
{
    private static readonly TimeSpan Overdue = TimeSpan.FromSeconds(3);

    private string? _lastComplaint;

    public void Tidy(IServiceProvider scope)
    {
        var db = scope.GetRequiredService<FemtoDb>();
        var queue = scope.GetRequiredService<StepQueue>();
        var lifecycles = scope.GetServices<IJobLifecycle>().ToList();

        // Files come first, since on a full disk the rest needs their space.
        try
        {
            drafts.Sweep(isAlive: process => db.Processes.Any(row => row.Id == process));
            lifecycles.ForEach(lifecycle => lifecycle.DeleteLeftovers());
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            if (exception.Message != _lastComplaint)
            {
                LogNotDeleted(_lastComplaint = exception.Message);
            }
        }

        ReleaseStepsOfDeadProcesses(db, queue);
        EnqueueLostSteps(queue, isQuick: true);
        EnqueueLostSteps(queue, isQuick: false);
        lifecycles.ForEach(lifecycle => lifecycle.StartWaiting());
    }

    protected override void Run(IServiceProvider scope) => Tidy(scope);

    private void ReleaseStepsOfDeadProcesses(FemtoDb db, StepQueue queue)
    {
        var abandoned = db.Steps.Where(row => row.Process != null && !db.Processes.Any(p => p.Id == row.Process));
        foreach (var step in abandoned.OrderBy(row => row.EnqueuedAt).ToList())
        {
            LogTakenOver(step.JobId);
            queue.Release(step, "The process that ran it died, perhaps for lack of memory or in a native library.");
        }
    }

    private void EnqueueLostSteps(StepQueue queue, bool isQuick)
    {
        if (threads.DeliveredUpTo(isQuick) - Overdue is { } cutoff)
        {
            queue.EnqueueAgain(step => step.IsQuick == isQuick && step.EnqueuedAt < cutoff);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Starting a step of job {JobId} again, as its process has died")]
    private partial void LogTakenOver(Guid jobId);

    [LoggerMessage(LogLevel.Warning, "A leftover file could not be deleted: {Cause}")]
    private partial void LogNotDeleted(string cause);
}
