using FemtoService.Access;
using FemtoService.Settings;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Hangfire;

namespace FemtoService.Jobs;

internal static class JobSetup
{
    public static void AddJobs(this IServiceCollection services, FemtoSettings settings)
    {
        services.AddScoped<JobLookup>().AddScoped<ProgressStream>().AddScoped<JobEnder>().AddScoped<StepQueue>();
        services.AddSingleton<StepRunner>().AddSingleton(new WorkerThreads(settings.Workers));
        services.AddScoped<JobAdmission>().AddSingleton<JobMetrics>();
        services.AddSingleton<ProcessWatch>().AddSingleton<Janitor>();

        // Before the workers, so that it stops after them.
        services.AddHostedService(provider => provider.GetRequiredService<ProcessWatch>());
        services.AddHostedService(provider => provider.GetRequiredService<Janitor>());
        services.AddHangfire((provider, configuration) =>
        {
            // Steps count their own attempts, which lets them count crashes too.
            GlobalJobFilters.Filters.Remove<AutomaticRetryAttribute>();
            configuration
                .SetDataCompatibilityLevel(CompatibilityLevel.Version_180)
                .UseSimpleAssemblyNameTypeSerializer()
                .UseRecommendedSerializerSettings()
                .UseStorage(settings.PostgreSql is { } connection
                    ? QueueStorage.OnPostgreSql(connection)
                    : QueueStorage.OnSqlite(provider.GetRequiredService<DataDirectory>().QueueDatabase));
        });
        if (settings.Workers > 0)
        {
            services.AddHostedService(provider =>
                ActivatorUtilities.CreateInstance<HangfireWorkers>(provider, settings.Workers));
        }
    }

    /// <summary>Takes up what was left undone, before this process's workers start.</summary>
    public static void ResumeJobs(this IServiceProvider services)
    {
        // Creating it makes its gauges exist from the start, and not only after the first job.
        services.GetRequiredService<JobMetrics>();

        using var scope = services.CreateScope();
        var scoped = scope.ServiceProvider;
        services.GetRequiredService<ProcessWatch>().Beat(scoped);
        if (services.GetRequiredService<FemtoSettings>().PostgreSql is null)
        {
            // The SQLite queue starts empty.
            scoped.GetRequiredService<StepQueue>().EnqueueAgain(step => true);
        }

        foreach (var lifecycle in scoped.GetServices<IJobLifecycle>())
        {
            lifecycle.AddMissingSteps();
        }

        services.GetRequiredService<Janitor>().Tidy(scoped);
    }

    /// <summary>Hangfire's own pages, read-only: a step that was deleted there would just be enqueued again.</summary>
    public static void MapQueueDashboard(this WebApplication app) => app
        .MapHangfireDashboard("/hangfire", new DashboardOptions
        {
            DashboardTitle = "FemtoService queue",
            Authorization = [],

            // Its link back to the site is fixed, and would miss a proxy's prefix.
            AppPath = null,
            IsReadOnlyFunc = _ => true,
            DisplayStorageConnectionString = false,
        })
        .WithMetadata(new AccessRule(Role.Admin, IsForBrowsers: true));
}
