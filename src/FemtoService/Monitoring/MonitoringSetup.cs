using FemtoService.Access;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using OpenTelemetry.Metrics;

namespace FemtoService.Monitoring;

internal static class MonitoringSetup
{
    public static void AddMonitoring(this IServiceCollection services)
    {
        services.AddSingleton<JobLog>().AddSingleton<JobMetrics>();
        services.AddHealthChecks()
            .AddCheck<DatabaseHealth>("database", timeout: TimeSpan.FromSeconds(5))
            .AddCheck<DiskHealth>("disk");
        services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(JobMetrics.MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime")
            .AddPrometheusExporter(options => options.ScrapeResponseCacheDurationMilliseconds = 0));
    }

    public static void MapMonitoring(this WebApplication app)
    {
        // Its gauges exist from here on, and not only after the first job.
        app.Services.GetRequiredService<JobMetrics>();
        app.MapPrometheusScrapingEndpoint("/metrics");
        app.MapHealthChecks("/health", new HealthCheckOptions { ResponseWriter = Write }).WithMetadata(AccessRule.Open);
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false }).WithMetadata(AccessRule.Open);
    }

    private static Task Write(HttpContext http, HealthReport report)
    {
        var troubles = report.Entries.Values.Where(entry => entry.Status != HealthStatus.Healthy)
            .Select(entry => entry.Description);
        http.Response.ContentType = "text/plain";
        return http.Response.WriteAsync(string.Join('\n', [$"{report.Status}", .. troubles]));
    }
}
