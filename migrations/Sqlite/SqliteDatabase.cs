using FemtoService.Storage.Database;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Migrations.Sqlite;

/// <summary>How the service's database is opened and upgraded on SQLite.</summary>
internal static class SqliteDatabase
{
    public static DbContextOptionsBuilder UseFemtoSqlite(this DbContextOptionsBuilder options, string path) => options
        .UseFemtoConventions()
        .AddInterceptors(BusyTimeout.Instance)
        .UseSqlite(
            new SqliteConnectionStringBuilder { DataSource = path }.ConnectionString,
            sqlite => sqlite.MigrationsAssembly(typeof(SqliteDatabase).Assembly));

    public static long ReusableBytes(FemtoDb db) => db.Database
        .SqlQuery<long>($"SELECT freelist_count * page_size AS Value FROM pragma_freelist_count, pragma_page_size")
        .Single();

    /// <summary>Creates or upgrades the database. The caller must hold the data directory's lock.</summary>
    public static void Migrate(FemtoDb db)
    {
        db.RefuseLaterVersion();

        // Large counts are read with fewer system calls. A database that exists already keeps its page size.
        db.Database.OpenConnection();
        db.Database.ExecuteSqlRaw("PRAGMA page_size = 16384");

        // Readers then never wait for a writer.
        db.Database.ExecuteSqlRaw("PRAGMA journal_mode = WAL");
        db.Database.CloseConnection();

        // A process killed while migrating leaves this lock behind, and EF Core would wait for it forever.
        db.Database.ExecuteSqlRaw("DROP TABLE IF EXISTS __EFMigrationsLock");
        db.Database.Migrate();
    }
}
