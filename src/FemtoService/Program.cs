using FemtoService.Analyses;
using FemtoService.Datasets;
using FemtoService.Demo;
using FemtoService.Hosting;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.OpenApi;
using FemtoService.Results;
using FemtoService.Storage;

try
{
    var builder = WebApplication.CreateBuilder(new WebApplicationOptions
    {
        // The configuration would take the argument after a bare flag for its value.
        Args = [.. args.Where(argument => argument != DemoRun.Flag)],
        ContentRootPath = AppContext.BaseDirectory,
    });

    builder.AddSettings();
    builder.Services.AddStorage();
    builder.Services.AddJobQueue();
    builder.Services.AddApiConventions();
    builder.Services.AddApiDocument();
    builder.Services.AddDatasets();
    builder.Services.AddAnalyses();
    builder.Services.AddScoped<ResultReader>();

    await using var app = builder.Build();
    app.Services.OpenStorage();
    app.Services.ResumeJobs();

    app.UseProblemResponses();
    app.UseApiDocument();
    app.MapHealthChecks("/health");
    var api = app.MapApi("/api/v1");
    api.MapDatasets();
    api.MapAnalyses();
    api.MapResults();

    await app.StartAsync();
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
