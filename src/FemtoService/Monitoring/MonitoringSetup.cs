using System.Diagnostics.Metrics;
using FemtoService.Access;
using FemtoService.Queries;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using OpenTelemetry.Metrics;

namespace FemtoService.Monitoring;

internal static class MonitoringSetup
{
    public const string MeterName = "FemtoService";

    public static void AddMonitoring(this IServiceCollection services)
    {
        services.AddSingleton<JobLog>();
        services.AddHealthChecks()
            .AddCheck<DatabaseHealth>("database", timeout: TimeSpan.FromSeconds(5))
            .AddCheck<DiskHealth>("disk");
        services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime")
            .AddPrometheusExporter(options => options.ScrapeResponseCacheDurationMilliseconds = 0));
    }

    public static void MapMonitoring(this WebApplication app)
    {
        var meter = app.Services.GetRequiredService<IMeterFactory>().Create(MeterName);
        QueryGauges.AddTo(meter, app.Services.GetRequiredService<QueryQueue>());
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
