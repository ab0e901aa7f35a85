using FemtoService.Migrations.Sqlite;
using FemtoService.Settings;
using FemtoService.Storage.Database;
using FemtoService.Storage.Files;

namespace FemtoService.Hosting;

/// <summary>
/// Space that uploads and results must leave free. On a full disk, SQLite could record neither the failure of the job
/// that filled it, nor the deletion that would cure it.
/// </summary>
internal sealed class DiskReserve(FemtoDb db, DataDirectory directory, FemtoSettings settings)
{
    private const long Bytes = 64_000_000;

    public bool IsIntact()
    {
        if (settings.PostgreSql is not null || directory.FreeBytes >= Bytes)
        {
            return true;
        }

        // Deleted results leave room within the database file, which serves for all but its log.
        var free = directory.FreeBytes;
        var reserve = Math.Min(Bytes, directory.DiskBytes / 3);
        return free >= reserve || free + Math.Min(SqliteDatabase.ReusableBytes(db), reserve / 2) >= reserve;
    }
}
