using System.Diagnostics;
using FemtoService.Hosting;
using FemtoService.Queries;
using FemtoService.Settings;
using FemtoService.Storage;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Hangfire;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Jobs;

/// <summary>
/// What Hangfire calls. It claims a step, runs it, and sees to it that every outcome is recorded. A PostgreSQL queue
/// stores the full name of this class and the signature of <see cref="Run"/>, so neither may change.
/// </summary>
internal sealed partial class StepRunner(
    IServiceProvider services,
    FemtoSettings settings,
    ThisProcess process,
    WorkerThreads threads,
    QueryQueue queries,
    JobMetrics metrics,
    IHostApplicationLifetime lifetime,
    ILogger<StepRunner> logger)
{
    private const string OutOfMemory = "The service ran out of memory.";

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private CancellationToken Shutdown => lifetime.ApplicationStopping;

    /// <param name="id">The step, which may be running elsewhere or long done.</param>
    /// <param name="title">What Hangfire's pages call it.</param>
    [JobDisplayName("{1}")]
    public void Run(Guid id, string title)
    {
        StepRow? step = null;
        Insist(scope => step = scope.GetRequiredService<FemtoDb>().Steps
            .SingleOrDefault(row => row.Id == id && row.Process == null));
        if (step is null || !threads.TryEnter(step))
        {
            return;
        }

        try
        {
            var clock = Stopwatch.StartNew();
            var outcome = RunAndRecord(step);
            metrics.CountStep(step.Kind, outcome, clock.Elapsed);
            LogStep(title, step.JobId, outcome, clock.Elapsed.TotalSeconds);
        }
        finally
        {
            threads.Leave(step);
        }
    }

    private StepType TypeOf(StepRow step) => StepType.Of(step, services);

    private StepOutcome RunAndRecord(StepRow step)
    {
        try
        {
            using var scope = services.CreateScope();
            Claim(step, scope.ServiceProvider.GetRequiredService<FemtoDb>());

            // Queries can be asked again, while a job has only so many attempts.
            if (step.LastInterruption == OutOfMemory)
            {
                queries.Heavy.WhilePaused(() => Work(step, scope.ServiceProvider), Shutdown);
            }
            else
            {
                Work(step, scope.ServiceProvider);
            }

            return StepOutcome.Done;
        }
        catch (JobWithdrawnException)
        {
            return StepOutcome.Withdrawn;
        }
        catch (OperationCanceledException) when (Shutdown.IsCancellationRequested)
        {
            Insist(scope => scope.GetRequiredService<StepQueue>().Release(step, interruption: null));
            return StepOutcome.Interrupted;
        }
        catch (Exception exception) when (exception is JobFailedException or StorageException)
        {
            return Fail(step, exception.Message);
        }
        catch (Exception exception) when (Outage.IsFullDisk(exception))
        {
            return Fail(step, $"The service's disk ran full while {TypeOf(step).Activity}. Retry once it has room.");
        }
        catch (Exception exception)
        {
            return Interrupt(step, exception);
        }
    }

    private void Claim(StepRow step, FemtoDb db)
    {
        step.Claim = Guid.NewGuid();
        var claimed = db.Steps
            .Where(row => row.Id == step.Id && row.Process == null && row.Interruptions == step.Interruptions)
            .ExecuteUpdate(set => set
                .SetProperty(row => row.Process, process.Id)
                .SetProperty(row => row.Claim, step.Claim));
        if (claimed == 0)
        {
            throw new JobWithdrawnException();
        }
    }

    private void Work(StepRow step, IServiceProvider scope)
    {
        if (step.Interruptions >= settings.Recovery.MaxAttempts)
        {
            throw new JobFailedException(
                $"The job was given up, as {TypeOf(step).Activity} was interrupted {step.Interruptions} times. "
                + $"The last cause: {step.LastInterruption}");
        }

        var db = scope.GetRequiredService<FemtoDb>();
        TypeOf(step).Create(scope).Run(new Attempt(db, scope.GetRequiredService<DiskReserve>(), step, Shutdown));
        scope.GetRequiredService<StepQueue>().EnqueueAdded();
    }

    private StepOutcome Fail(StepRow step, string error)
    {
        var failed = false;
        Insist(scope => failed = scope.GetRequiredService<JobEnder>().TryFail(step, TypeOf(step), error));
        return failed ? StepOutcome.Failed : StepOutcome.Withdrawn;
    }

    private StepOutcome Interrupt(StepRow step, Exception exception)
    {
        // A deletion takes files and rows from under a running step; that is no fault to log.
        var isWanted = true;
        Insist(scope => isWanted = scope.GetRequiredService<FemtoDb>().Steps.Any(row => row.Id == step.Id));
        if (!isWanted)
        {
            return StepOutcome.Withdrawn;
        }

        LogInterrupted(exception, step.Kind, step.JobId);
        Shutdown.WaitHandle.WaitOne(Pause);
        var cause = Outage.IsOutOfMemory(exception) ? OutOfMemory : exception.GetBaseException().Message;
        Insist(scope => scope.GetRequiredService<StepQueue>().Release(step, cause));
        return StepOutcome.Interrupted;
    }

    /// <summary>Retries until the database answers or the process stops, as a claim left open blocks its job.</summary>
    private void Insist(Action<IServiceProvider> use)
    {
        for (var tries = 0; tries == 0 || !Shutdown.WaitHandle.WaitOne(Pause); tries++)
        {
            try
            {
                using var scope = services.CreateScope();
                use(scope.ServiceProvider);
                return;
            }
            catch (Exception exception)
            {
                if (tries == 0)
                {
                    LogWaiting(exception.GetBaseException().Message);
                }
            }
        }
    }

    [LoggerMessage(LogLevel.Debug, "{Step} of job {JobId}: {Outcome} after {Seconds:F2} s")]
    private partial void LogStep(string step, Guid jobId, StepOutcome outcome, double seconds);

    [LoggerMessage(LogLevel.Error, "The step {Kind} of job {JobId} was interrupted")]
    private partial void LogInterrupted(Exception exception, StepKind kind, Guid jobId);

    [LoggerMessage(LogLevel.Warning, "A worker is waiting for the database: {Cause}")]
    private partial void LogWaiting(string cause);
}

internal enum StepOutcome
{
    Done,
    Failed,
    Interrupted,
    Withdrawn,
}
