using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace FemtoService.Storage.Database;

/// <summary>All stored times are UTC, which SQLite forgets.</summary>
internal sealed class StoredTime() : ValueConverter<DateTime, DateTime>(
    time => time, stored => DateTime.SpecifyKind(stored, DateTimeKind.Utc))
{
    /// <summary>
    /// In whole microseconds, as PostgreSQL stores it, so that a time reads back as it was first sent.
    /// </summary>
    public static DateTime Now
    {
        get
        {
            var now = DateTime.UtcNow;
            return now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMicrosecond));
        }
    }
}
