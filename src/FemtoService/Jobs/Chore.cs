namespace FemtoService.Jobs;

/// <summary>Work for every second, on a thread of its own so that a busy thread pool cannot delay it.</summary>
internal abstract partial class Chore(IServiceProvider services, ILogger logger) : BackgroundService
{
    protected abstract void Run(IServiceProvider scope);

    protected virtual void OnFailure()
    {
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () => Repeat(stoppingToken), stoppingToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Repeat(CancellationToken stopping)
    {
        var isFailing = false;
        while (!stopping.WaitHandle.WaitOne(TimeSpan.FromSeconds(1)))
        {
            try
            {
                using var scope = services.CreateScope();
                Run(scope.ServiceProvider);
                if (isFailing)
                {
                    LogRecovered(logger);
                }

                isFailing = false;
            }
            catch (Exception exception)
            {
                if (!isFailing)
                {
                    LogFailing(logger, exception);
                }

                isFailing = true;
                OnFailure();
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Failing, and trying again every second")]
    private static partial void LogFailing(ILogger logger, Exception exception);

    [LoggerMessage(LogLevel.Information, "Working again")]
    private static partial void LogRecovered(ILogger logger);
}
