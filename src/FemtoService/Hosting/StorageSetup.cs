using FemtoService.Migrations.Sqlite;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Hosting;

internal static class StorageSetup
{
    public static void AddStorage(this IServiceCollection services)
    {
        services.AddSingleton(provider =>
            new DataDirectory(provider.GetRequiredService<FemtoSettings>().DataDirectory));
        services.AddDbContextPool<FemtoDb>((provider, options) =>
            options.UseFemtoSqlite(provider.GetRequiredService<DataDirectory>().Database));
        services.AddHealthChecks();
    }

    /// <summary>Locks the data directory, migrates the database and clears away unfinished files.</summary>
    public static void OpenStorage(this IServiceProvider services)
    {
        var directory = services.GetRequiredService<DataDirectory>();
        using var scope = services.CreateScope();
        var db = scope.ServiceProvider.GetRequiredService<FemtoDb>();
        SqliteDatabase.Migrate(db);
        directory.Sweep(
            db.Analyses.Unfinished().Where(row => row.Phase == AnalysisPhase.Counting).Select(row => row.Id));
    }
}
