using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace FemtoService.Migrations.Sqlite;

/// <summary>
/// Lets SQLite wait for a lock itself, from 1 ms upward. The driver would sleep 150 ms at each collision.
/// </summary>
internal sealed class BusyTimeout : DbConnectionInterceptor
{
    private const int Milliseconds = 30_000;

    public static BusyTimeout Instance { get; } = new();

    public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData) =>
        SQLitePCL.raw.sqlite3_busy_timeout(((SqliteConnection)connection).Handle, Milliseconds);

    public override Task ConnectionOpenedAsync(
        DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
    {
        ConnectionOpened(connection, eventData);
        return Task.CompletedTask;
    }
}
