using FemtoService.Analyses;
using FemtoService.Datasets;
using FemtoService.Hosting;
using FemtoService.Storage.Files;
using Hangfire;
using Hangfire.Storage.SQLite;
using SQLite;

namespace FemtoService.Jobs;

/// <summary>
/// Hangfire, on a SQLite file of its own: sharing the service's would deadlock with its transactions.
/// </summary>
internal static class JobQueueSetup
{
    public static void AddJobQueue(this IServiceCollection services)
    {
        services.AddScoped<JobGuard>();
        services.AddScoped<JobLookup>();
        services.AddHangfire((provider, configuration) =>
        {
            // Jobs record their own failures, and counting the same events again would fail the same way.
            GlobalJobFilters.Filters.Remove<AutomaticRetryAttribute>();
            configuration
                .SetDataCompatibilityLevel(CompatibilityLevel.Version_180)
                .UseSimpleAssemblyNameTypeSerializer()
                .UseRecommendedSerializerSettings()
                .UseStorage(OpenQueue(provider.GetRequiredService<DataDirectory>().QueueDatabase));
        });
        services.AddHangfireServer((provider, options) =>
            options.WorkerCount = provider.GetRequiredService<FemtoSettings>().Workers);
        services.AddHangfireServer(options => (options.Queues, options.WorkerCount) = ([JobQueues.Quick], 1));
    }

    /// <summary>
    /// Replaces whatever was queued by what the rows say is left to do. That covers jobs that were running at a crash
    /// and rows that were committed but not yet enqueued, and it queues nothing twice. No worker may be running.
    /// </summary>
    public static void ResumeJobs(this IServiceProvider services)
    {
        using var scope = services.CreateScope();
        var client = services.GetRequiredService<IBackgroundJobClient>();
        using (var queue = ((SQLiteStorage)services.GetRequiredService<JobStorage>()).CreateAndOpenConnection())
        {
            // The locks are those of a process that is gone.
            queue.Database.Execute("DELETE FROM DistributedLock");
            queue.Database.QueryScalars<string>("SELECT JobId FROM JobQueue").ForEach(id => client.Delete(id));
            queue.Database.Execute("DELETE FROM JobQueue");
        }

        scope.ServiceProvider.GetRequiredService<DatasetLifecycle>().ResumeAll();
        scope.ServiceProvider.GetRequiredService<AnalysisLifecycle>().ResumeAll();
    }

    private static SQLiteStorage OpenQueue(string path) => new(
        new SQLiteDbConnectionFactory(() => Connect(path)),
        new SQLiteStorageOptions
        {
            QueuePollInterval = TimeSpan.FromMilliseconds(40),

            // This storage never renews a job's lease, so a job that outlasted it would run twice.
            InvisibilityTimeout = TimeSpan.FromDays(30),
        });

    private static SQLiteConnection Connect(string path)
    {
        // Hangfire's lock heartbeat shares a connection between threads, which crashes without FullMutex.
        var connection = new SQLiteConnection(
            path, SQLiteOpenFlags.ReadWrite | SQLiteOpenFlags.Create | SQLiteOpenFlags.FullMutex)
        {
            BusyTimeout = TimeSpan.FromSeconds(30),
        };

        // A power cut may then cost the last few entries, which ResumeJobs restores.
        connection.Execute("PRAGMA synchronous = NORMAL");
        return connection;
    }
}
