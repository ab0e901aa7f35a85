using FemtoService.Migrations.Sqlite;
using FemtoService.Storage;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace FemtoService.Hosting;

/// <summary>What it takes for several processes to share one PostgreSQL database and one data directory.</summary>
internal static class PostgreSqlStore
{
    public static string WithDefaults(string connectionString, int workers, RecoverySettings recovery)
    {
        try
        {
            var connection = new NpgsqlConnectionStringBuilder(connectionString);
            ArgumentException.ThrowIfNullOrEmpty(connection.Host, "Host");
            connection.ApplicationName ??= "FemtoService";

            // Npgsql's 100 would let one process take all of a default server's connections.
            if (!connection.ShouldSerialize("Maximum Pool Size"))
            {
                connection.MaxPoolSize = 16 + 2 * workers;
            }

            // A machine that vanishes in a transaction would otherwise hold its locks until TCP gives up, for hours.
            var patience = 2 * Math.Min(recovery.LeaseSeconds, 3600);
            connection.Options = $"-c idle_in_transaction_session_timeout={patience}s {connection.Options}".TrimEnd();
            return connection.ConnectionString;
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException)
        {
            // The library's message can quote the password.
            throw new SettingsException(
                "Femto:PostgreSql must be like Host=db.example.org;Database=femto;Username=femto;Password=SECRET.");
        }
    }

    /// <summary>
    /// Checks that the database and the directory belong together. A new database adopts the directory, with all that
    /// its SQLite database holds. No other process may be doing the same.
    /// </summary>
    public static void Pair(FemtoDb db, DataDirectory directory)
    {
        var label = StoreLabel.Read(directory);
        if (db.Store.SingleOrDefault() is not { } store)
        {
            label = label is { UsesPostgreSql: true }
                ? throw new StorageException(
                    $"The PostgreSQL database is empty, but {directory.Root} belongs to one that was in use. Name that "
                    + "database, restore it from a backup, or choose an empty data directory.")
                : label ?? StoreLabel.New().Write(directory);
            Adopt(db, directory, label.Id);
        }
        else if (label?.Id != store.Id)
        {
            throw new StorageException(
                $"{directory.Root} is not the data directory of this database. All processes must share one.");
        }

        if (!label.UsesPostgreSql)
        {
            (label with { UsesPostgreSql = true }).Write(directory);
        }
    }

    private static void Adopt(FemtoDb db, DataDirectory directory, Guid id)
    {
        var options = new DbContextOptionsBuilder<FemtoDb>();
        options.UseFemtoSqlite(directory.Database);
        using var earlier = File.Exists(directory.Database) ? new FemtoDb(options.Options) : null;
        if (earlier is not null)
        {
            Console.WriteLine($"Copying {directory.Database} to PostgreSQL ...");
            SqliteDatabase.Migrate(earlier);
        }

        using var transaction = db.Database.BeginTransaction();
        db.Store.Add(new StoreRow { Id = id });
        db.SaveChanges();
        earlier?.CopyTo(db);
        transaction.Commit();
    }
}
