using FemtoService.Access;
using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Monitoring;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FemtoService.Datasets;

internal static class DatasetEndpoints
{
    public static void AddDatasets(this IServiceCollection services)
    {
        services.AddScoped<UploadReceiver>().AddScoped<DatasetLifecycle>().AddScoped<DatasetCopies>();
        services.AddSingleton<ServerFiles>();
        services.AddScoped<IJobLifecycle>(scope => scope.GetRequiredService<DatasetLifecycle>());
        StepType.Register<ImportJob, DatasetRow>(services, StepKind.Import, "importing");
    }

    public static void MapDatasets(this RouteGroupBuilder api)
    {
        var datasets = api.MapGroup("/datasets").WithTags("Datasets");
        var creation = datasets.MapGroup("").ProducesProblems(
            StatusCodes.Status409Conflict,
            StatusCodes.Status413PayloadTooLarge,
            StatusCodes.Status507InsufficientStorage);
        creation.MapPost("", UploadAsync).WithName("UploadDataset").WithMetadata(new BodyMetadata(typeof(Stream)))
            .ProducesProblems(StatusCodes.Status408RequestTimeout)
            .WithSummary("Upload ROOT, Parquet, NumPy, JSON, tables or a model's output, also compressed or packed");
        creation.MapPost("/server-files", ImportServerFiles).WithName("ImportServerFiles")
            .WithSummary("Import files from the server's import folders as one dataset, without uploading or copying");
        creation.MapPost("/simulated", Simulate).WithName("SimulateDataset")
            .WithSummary("Generate a seeded toy sample");
        datasets.MapGet("", ListAsync).WithName("ListDatasets").WithContentTag()
            .WithSummary("List the datasets, newest first");

        var dataset = datasets.MapGroup("/{id:guid}").ProducesProblems(StatusCodes.Status404NotFound);
        dataset.MapGet("", GetAsync).WithName("GetDataset").WithContentTag()
            .WithSummary("Read a dataset's status and summary, or wait for its import");
        ProgressStream.Map<DatasetRow>(dataset).WithName("FollowDataset")
            .WithSummary("Follow an import's progress as server-sent events");
        dataset.MapPost("/import", RetryAsync).WithName("RetryImport").ProducesProblems(StatusCodes.Status409Conflict)
            .WithSummary("Retry a failed or canceled import with other options, without uploading again");
        var copies = dataset.MapGroup("")
            .ProducesProblems(StatusCodes.Status409Conflict, StatusCodes.Status507InsufficientStorage);
        copies.MapPost("/reimport", ReimportAsync).WithName("Reimport")
            .WithSummary("Import a dataset's stored files as a new dataset. Options left out stay as they were");
        copies.MapPost("/columns", KeepColumnsAsync).WithName("KeepColumns")
            .WithSummary("Get these events with further columns: this dataset, or a copy, which is made if need be");
        dataset.MapDistributions();
        dataset.MapPost("/cancel", CancelAsync).WithName("CancelImport").ProducesProblems(StatusCodes.Status409Conflict)
            .WithSummary("Cancel an unfinished import or simulation. Uploaded files stay");
        dataset.MapDelete("", DeleteAsync).WithName("DeleteDataset").ProducesProblems(StatusCodes.Status409Conflict)
            .WithSummary("Delete a dataset and its files, unless an unfinished analysis needs it");
    }

    private static async Task<AcceptedAtRoute<Dataset>> UploadAsync(
        Query<ImportQuery> query,
        Submission submission,
        HttpContext http,
        UploadReceiver receiver,
        DatasetLifecycle datasets) =>
        Accepted(await datasets.UploadAsync(submission, query.Value, folder => receiver.ReceiveAsync(http, folder)));

    private static AcceptedAtRoute<Dataset> ImportServerFiles(
        Body<ServerImportRequest> body,
        Submission submission,
        ServerFiles files,
        DatasetLifecycle datasets,
        CancellationToken token) =>
        Accepted(
            datasets.ImportInPlace(submission.With(body.Json), body.Value, () => files.Find(body.Value.Paths, token)));

    private static AcceptedAtRoute<Dataset> Simulate(
        Body<SimulationRequest> body, Submission submission, DatasetLifecycle datasets) =>
        Accepted(datasets.Simulate(submission.With(body.Json), body.Value));

    private static Task<Page<Dataset>> ListAsync(Query<DatasetQuery> query, FemtoDb db, CancellationToken token) =>
        query.Value.ReadAsync(db.Datasets, token);

    private static async Task<Dataset> GetAsync(
        Guid id, Query<WaitQuery> query, JobLookup lookup, CancellationToken token) =>
        new(await lookup.WaitAsync<DatasetRow>(id, TimeSpan.FromSeconds(query.Value.Wait), token));

    private static async Task<AcceptedAtRoute<Dataset>> RetryAsync(
        Guid id,
        Query<ImportQuery> query,
        Submission submission,
        HttpContext http,
        JobLookup lookup,
        DatasetLifecycle datasets)
    {
        await lookup.FindOwnAsync<DatasetRow>(id, submission.Caller, http.RequestAborted);
        RequireNoBody(http);
        return Accepted(datasets.Retry(submission, id, query.Value));
    }

    private static async Task<AcceptedAtRoute<Dataset>> ReimportAsync(
        Guid id,
        Query<ReimportQuery> query,
        Submission submission,
        HttpContext http,
        JobLookup lookup,
        DatasetCopies copies)
    {
        var source = await lookup.FindAsync<DatasetRow>(id, http.RequestAborted);
        RequireNoBody(http);
        var cleared = http.Request.Query.Where(option => option.Value == "").Select(option => option.Key);
        return Accepted(copies.Reimport(submission, source, query.Value, cleared));
    }

    private static async Task<AcceptedAtRoute<Dataset>> KeepColumnsAsync(
        Guid id,
        Query<ColumnQuery> query,
        Submission submission,
        HttpContext http,
        JobLookup lookup,
        DatasetCopies copies)
    {
        var source = await lookup.FindAsync<DatasetRow>(id, http.RequestAborted);
        RequireNoBody(http);
        return Accepted(copies.Keeping(submission, source, query.Value.Options.Asked));
    }

    private static void RequireNoBody(HttpContext http)
    {
        if (http.Request.ContentLength > "{}".Length)
        {
            throw new FaultsException("body", "Must be empty. The options go in the query, as for an upload.");
        }
    }

    private static async Task<Dataset> CancelAsync(Guid id, Caller caller, JobEnder ender, CancellationToken token) =>
        new(await ender.CancelAsync<DatasetRow>(id, caller, token));

    private static async Task<NoContent> DeleteAsync(
        Guid id, Caller caller, JobLookup lookup, DatasetLifecycle datasets, JobLog log, CancellationToken token)
    {
        var row = await lookup.FindOwnAsync<DatasetRow>(id, caller, token);
        datasets.Delete(id);
        log.Deleted(row, caller);
        return TypedResults.NoContent();
    }

    private static AcceptedAtRoute<Dataset> Accepted(DatasetRow row) =>
        TypedResults.AcceptedAtRoute(new Dataset(row), "GetDataset", new { id = row.Id });
}
