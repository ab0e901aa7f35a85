using FemtoService.Formats;
using FemtoService.Storage;

namespace FemtoService.Jobs;

/// <summary>A job cannot succeed, for a reason that its user can act on.</summary>
internal sealed class JobFailedException(string message) : Exception(message);

/// <summary>
/// A job's dataset or analysis was canceled, deleted or failed elsewhere, so there is nothing to record.
/// </summary>
internal sealed class JobWithdrawnException : OperationCanceledException;

/// <summary>Sees to it that a job which throws leaves a reason on its row.</summary>
internal sealed partial class JobGuard(ILogger<JobGuard> logger)
{
    /// <param name="id">The dataset or analysis.</param>
    /// <param name="work">The job.</param>
    /// <param name="tryFail">Records a reason; false if the row was finished or deleted meanwhile.</param>
    public void Run(Guid id, Action work, Func<string, bool> tryFail)
    {
        try
        {
            work();
        }
        catch (JobWithdrawnException)
        {
            LogWithdrawn(id);
        }
        catch (Exception exception) when (exception is JobFailedException or EventFileException or StorageException)
        {
            tryFail(exception.Message);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // A deletion takes files and rows from under a running job; that is no fault to log.
            if (tryFail($"The service could not finish this job: {exception.GetBaseException().Message}"))
            {
                LogFailed(exception, id);
            }
        }
    }

    [LoggerMessage(LogLevel.Debug, "Stopped a job of {Id}, which is no longer wanted")]
    private partial void LogWithdrawn(Guid id);

    [LoggerMessage(LogLevel.Error, "A job of {Id} failed unexpectedly")]
    private partial void LogFailed(Exception exception, Guid id);
}
