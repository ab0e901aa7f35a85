using Hangfire;
using Hangfire.Server;

namespace FemtoService.Jobs;

/// <summary>
/// Hangfire's workers for the two queues. Its ready-made server cannot be told how soon to try again, and after a long
/// outage of the database would sleep for up to five minutes.
/// </summary>
internal sealed class HangfireWorkers(JobStorage storage, int workers, IHostApplicationLifetime lifetime)
    : IHostedService, IDisposable
{
    private BackgroundProcessingServer? _server;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        string[] queues = [JobQueues.Name(isQuick: false), JobQueues.Name(isQuick: true)];
        _server = new BackgroundProcessingServer(
            storage,
            [new Worker(queues[0]).UseBackgroundPool(workers), new Worker(queues[1]).UseBackgroundPool(1)],
            new Dictionary<string, object> { ["Queues"] = queues, ["WorkerCount"] = workers + 1 },
            new BackgroundProcessingServerOptions { RetryDelay = _ => TimeSpan.FromSeconds(1) });

        // As soon as the steps are told to stop, so that none that they give back is fetched again here.
        lifetime.ApplicationStopping.Register(_server.SendStop);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) =>
        _server?.WaitForShutdownAsync(cancellationToken) ?? Task.CompletedTask;

    public void Dispose() => _server?.Dispose();
}
