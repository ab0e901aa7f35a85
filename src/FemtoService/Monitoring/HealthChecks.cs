using FemtoService.Hosting;
using FemtoService.Storage.Database;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace FemtoService.Monitoring;

/// <summary>Anyone may read these descriptions, so they name no host and no path.</summary>
internal sealed class DatabaseHealth(FemtoDb db) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken)
    {
        try
        {
            return await db.Processes.AnyAsync(row => row.Workers > 0, cancellationToken)
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Degraded("No worker is running, so jobs wait.");
        }
        catch (Exception exception) when (Outage.DatabaseError(exception) is not null)
        {
            return HealthCheckResult.Unhealthy("The database cannot be reached.");
        }
    }
}

/// <summary>A full disk is only degraded: results can still be read, and deleting them is the cure.</summary>
internal sealed class DiskHealth(DataDirectory directory) : IHealthCheck
{
    private const long LowBytes = 100_000_000;

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
        Task.FromResult(
            !File.Exists(directory.Label) ? HealthCheckResult.Unhealthy("The data directory cannot be reached.")
            : directory.FreeBytes < LowBytes ? HealthCheckResult.Degraded("The disk has less than 100 MB free.")
            : HealthCheckResult.Healthy());
}
