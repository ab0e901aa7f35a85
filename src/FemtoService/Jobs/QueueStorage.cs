using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Hangfire.Storage.SQLite;
using SQLite;

namespace FemtoService.Jobs;

/// <summary>Where Hangfire keeps its queue.</summary>
internal static class QueueStorage
{
    public static JobStorage OnPostgreSql(string connectionString)
    {
        var options = new PostgreSqlStorageOptions
        {
            EnableLongPolling = true,
            UseSlidingInvisibilityTimeout = true,

            // Notifications wake a worker at once. This is for those that are missed.
            QueuePollInterval = TimeSpan.FromSeconds(1),

            // Its locks are rows, which outlive a crash or an outage. By default one would hold a worker ten minutes.
            DistributedLockTimeout = TimeSpan.FromSeconds(10),
        };
        return new PostgreSqlStorage(new NpgsqlConnectionFactory(connectionString, options), options);
    }

    /// <summary>A file of its own, since sharing the service's would deadlock with its transactions.</summary>
    public static JobStorage OnSqlite(string path)
    {
        // The steps are enqueued anew, so the locks and leases that a crash left here need no repair.
        Array.ForEach([path, $"{path}-wal", $"{path}-shm"], File.Delete);
        var options = new SQLiteStorageOptions
        {
            QueuePollInterval = TimeSpan.FromMilliseconds(40),

            // This storage never renews a job's lease.
            InvisibilityTimeout = TimeSpan.FromDays(30),
        };
        return new SQLiteStorage(new SQLiteDbConnectionFactory(() => Connect(path)), options);
    }

    private static SQLiteConnection Connect(string path)
    {
        // Hangfire's lock heartbeat shares a connection between threads, which crashes without FullMutex.
        var connection = new SQLiteConnection(
            path, SQLiteOpenFlags.ReadWrite | SQLiteOpenFlags.Create | SQLiteOpenFlags.FullMutex)
        {
            BusyTimeout = TimeSpan.FromSeconds(30),
        };
        connection.Execute("PRAGMA synchronous = OFF");
        return connection;
    }
}
