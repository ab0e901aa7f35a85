using FemtoService.Storage.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace FemtoService.Migrations.PostgreSql;

/// <summary>How the service's database is opened and upgraded on PostgreSQL.</summary>
internal static class PostgreSqlDatabase
{
    // "femto" in ASCII.
    private const long SetupLock = 0x66_65_6D_74_6F;

    public static DbContextOptionsBuilder UseFemtoPostgreSql(
        this DbContextOptionsBuilder options, string? connectionString) => options
        .UseFemtoConventions()
        .UseNpgsql(connectionString, npgsql => npgsql.MigrationsAssembly(typeof(PostgreSqlDatabase).Assembly));

    /// <summary>
    /// Creates or upgrades the database and then runs more setup, while other starting processes wait.
    /// </summary>
    public static void Migrate(FemtoDb db, Action setUp)
    {
        CreateIfMissing(db);

        // On a connection of its own, whose end releases the lock whatever happens to this process.
        using var holder = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(db.Database.GetConnectionString()) { Pooling = false }.ConnectionString);
        holder.Open();
        using var wait = new NpgsqlCommand("SELECT pg_advisory_lock($1)", holder) { CommandTimeout = 0 };
        wait.Parameters.AddWithValue(SetupLock);
        wait.ExecuteNonQuery();

        db.RefuseLaterVersion();
        db.Database.Migrate();
        setUp();
    }

    private static void CreateIfMissing(FemtoDb db)
    {
        var creator = db.GetService<IRelationalDatabaseCreator>();
        try
        {
            if (!creator.Exists())
            {
                creator.Create();
            }
        }
        catch (PostgresException exception) when (exception.SqlState == PostgresErrorCodes.DuplicateDatabase)
        {
            // Another process was quicker.
        }
    }
}
