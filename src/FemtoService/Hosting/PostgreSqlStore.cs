using FemtoService.Migrations.Sqlite;
using FemtoService.Storage;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Hosting;

/// <summary>What it takes for several processes to share one PostgreSQL database and one data directory.</summary>
internal static class PostgreSqlStore
{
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
