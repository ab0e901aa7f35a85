using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.Logging;

namespace FemtoService.Storage.Database;

/// <summary>What holds for the database, whichever provider it is on.</summary>
internal static class FemtoDbOptions
{
    public static DbContextOptionsBuilder UseFemtoConventions(this DbContextOptionsBuilder options) => options
        .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)

        // Each of these is also thrown, and logged once where it is handled.
        .ConfigureWarnings(warnings => warnings.Log(
            (RelationalEventId.ConnectionError, LogLevel.Debug),
            (RelationalEventId.CommandError, LogLevel.Debug),
            (RelationalEventId.TransactionError, LogLevel.Debug),
            (RelationalEventId.ExecuteUpdateFailed, LogLevel.Debug),
            (RelationalEventId.ExecuteDeleteFailed, LogLevel.Debug),
            (CoreEventId.QueryIterationFailed, LogLevel.Debug),
            (CoreEventId.SaveChangesFailed, LogLevel.Debug)));

    public static void RefuseLaterVersion(this FemtoDb db)
    {
        if (db.Database.GetAppliedMigrations().Except(db.Database.GetMigrations()).Any())
        {
            throw new StorageException("The database was written by a later version of the service. Run that version.");
        }
    }
}
