using FemtoService.Access;
using FemtoService.Analyses;
using FemtoService.Dashboard;
using FemtoService.Datasets;
using FemtoService.Demo;
using FemtoService.Exports;
using FemtoService.Fits;
using FemtoService.Hosting;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Monitoring;
using FemtoService.OpenApi;
using FemtoService.Queries;
using FemtoService.Results;
using FemtoService.Settings;
using FemtoService.Storage;
using FemtoService.Storage.Files;

try
{
    var builder = WebApplication.CreateBuilder(new WebApplicationOptions
    {
        // The configuration would take the argument after a bare flag for its value.
        Args = [.. args.Where(argument => argument is not (DemoRun.Flag or DirectoryUsers.ChildFlag))],
        ContentRootPath = AppContext.BaseDirectory,
    });

    var warmUp = Task.Run(WarmUp.Run);
    var settings = builder.AddSettings();
    builder.Services.AddStorage(settings);
    builder.Services.AddApiConventions();
    builder.Services.AddAccess(settings);
    builder.Services.AddSingleton<QueryQueue>();
    builder.Services.AddMonitoring();
    builder.Services.AddJobs(settings);
    builder.Services.AddDatasets();
    builder.Services.AddAnalyses();
    builder.Services.AddResults();
    builder.Services.AddApiDocument();
    if (args.Contains(DirectoryUsers.ChildFlag))
    {
        builder.Services.AddSingleton<IHostLifetime, ChildLifetime>();
    }

    await using var app = builder.Build();
    app.Services.OpenStorage();
    app.Services.ResumeJobs();

    app.UseTrustedProxies(settings);
    app.UseProblemResponses();
    app.UseAccess();
    app.MapMonitoring();
    if (settings.ServesApi)
    {
        app.UseApiDocument();
        app.MapDashboard();
        app.MapQueueDashboard();
        var api = app.MapApi("/api/v1");
        api.MapDatasets();
        api.MapAnalyses();
        api.MapResults();
        api.MapExports();
        api.MapFits();
        api.MapKeys();
    }

    await warmUp;
    await app.StartAsync();
    app.Services.GetRequiredService<FirstKey>().Settle(app.Urls);
    app.Services.PublishAddress(app.Urls);
    if (args.Contains(DemoRun.Flag))
    {
        await DemoRun.RunAsync(app);
    }

    await app.WaitForShutdownAsync();
    return 0;
}
catch (Exception exception) when (exception is SettingsException or StorageException or IOException)
{
    await Console.Error.WriteLineAsync($"FemtoService cannot start. {exception.Message}");
    return 1;
}
