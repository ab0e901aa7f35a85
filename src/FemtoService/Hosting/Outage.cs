using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;
using static SQLitePCL.raw;

namespace FemtoService.Hosting;

/// <summary>Tells trouble with the machine from faults in a request or in the code.</summary>
internal static class Outage
{
    // ENOSPC, EDQUOT on Linux and on macOS, and Windows's two codes.
    private static readonly int[] NoSpace = [28, 122, 69, unchecked((int)0x80070070), unchecked((int)0x80070027)];

    public static IOException FullDisk() => new("No space is left.", NoSpace[0]);

    public static bool IsFullDisk(Exception exception) =>
        exception is IOException && NoSpace.Contains(exception.HResult);

    public static bool IsFullDatabase(Exception exception) => DatabaseError(exception)
        is SqliteException { SqliteErrorCode: SQLITE_FULL }
        or PostgresException { SqlState: PostgresErrorCodes.DiskFull };

    public static bool IsDatabaseAway(Exception exception) => DatabaseError(exception)
        is { IsTransient: true }
        or PostgresException { InvariantSeverity: "FATAL" }
        or SqliteException { SqliteErrorCode: SQLITE_BUSY or SQLITE_FULL or SQLITE_IOERR };

    /// <summary>Whether memory ran out, even if a library has wrapped that in its own exception.</summary>
    public static bool IsOutOfMemory(Exception? exception) =>
        exception is not null && (exception is OutOfMemoryException || IsOutOfMemory(exception.InnerException));

    /// <summary>The database's own exception, which EF Core and Hangfire may have wrapped.</summary>
    public static DbException? DatabaseError(Exception? exception) =>
        exception is null ? null : exception as DbException ?? DatabaseError(exception.InnerException);
}
