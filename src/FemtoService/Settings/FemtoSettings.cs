using System.Net;
using FemtoService.Formats;

namespace FemtoService.Settings;

/// <summary>
/// The "Femto" section of the configuration. It holds secrets, so it is no record that prints itself.
/// </summary>
internal sealed class FemtoSettings
{
    /// <summary>Where the files are stored; a relative path starts at the working directory.</summary>
    public required string DataDirectory { get; init; }

    /// <summary>A connection string; null for SQLite.</summary>
    public required string? PostgreSql { get; init; }

    public required ProcessRole Role { get; init; }

    /// <summary>The number of threads that count; 0 if this process only serves the API.</summary>
    public required int Workers { get; init; }

    public required string? AdminKey { get; init; }

    public required IReadOnlyList<string> CorsOrigins { get; init; }

    /// <summary>The proxies whose X-Forwarded headers are believed.</summary>
    public required IReadOnlyList<IPNetwork> TrustedProxies { get; init; }

    /// <summary>The full paths of the folders whose files members may import where they are.</summary>
    public required IReadOnlyList<string> ImportFolders { get; init; }

    public required ServiceLimits Limits { get; init; }

    public required ImportLimits Import { get; init; }

    public required RecoverySettings Recovery { get; init; }

    internal bool ServesApi => Role != ProcessRole.Worker;
}

internal enum ProcessRole
{
    Both,
    Api,
    Worker,
}

/// <summary>The "Femto:Recovery" settings.</summary>
internal sealed record RecoverySettings
{
    /// <summary>How often one step may be interrupted before its job fails.</summary>
    public int MaxAttempts { get; init; } = 5;

    /// <summary>How long a process on PostgreSQL may be silent before others take over its steps.</summary>
    public int LeaseSeconds { get; init; } = 10;
}

/// <summary>A setting that the service cannot start with.</summary>
internal sealed class SettingsException(string message) : Exception(message);
