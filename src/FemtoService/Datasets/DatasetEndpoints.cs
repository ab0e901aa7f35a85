using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FemtoService.Datasets;

internal static class DatasetEndpoints
{
    public static void AddDatasets(this IServiceCollection services) =>
        services.AddScoped<DatasetLifecycle>().AddScoped<ImportJob>();

    public static void MapDatasets(this RouteGroupBuilder api)
    {
        var datasets = api.MapGroup("/datasets").WithTags("Datasets");
        datasets.MapPost("", UploadAsync).WithName("UploadDataset").WithMetadata(new BodyMetadata(typeof(Stream)))
            .WithSummary("Upload ROOT, Parquet, HepMC, OSCAR, UrQMD, JSON Lines or tables, also compressed or packed");
        datasets.MapPost("/simulated", Simulate).WithName("SimulateDataset")
            .WithSummary("Generate a seeded toy sample");
        datasets.MapGet("", ListAsync).WithName("ListDatasets")
            .WithSummary("List the datasets, newest first");

        var dataset = datasets.MapGroup("/{id:guid}").ProducesProblems(StatusCodes.Status404NotFound);
        dataset.MapGet("", GetAsync).WithName("GetDataset")
            .WithSummary("Read a dataset's status and summary, or wait for its import");
        dataset.MapPost("/import", Retry).WithName("RetryImport").ProducesProblems(StatusCodes.Status409Conflict)
            .WithSummary("Retry a failed import with other options, without uploading again");
        dataset.MapDelete("", Delete).WithName("DeleteDataset").ProducesProblems(StatusCodes.Status409Conflict)
            .WithSummary("Delete a dataset and its files, unless an unfinished analysis needs it");
    }

    private static async Task<AcceptedAtRoute<Dataset>> UploadAsync(
        Query<ImportQuery> query, HttpContext http, DatasetLifecycle datasets) =>
        Accepted(await datasets.UploadAsync(query.Value, folder => UploadReceiver.ReceiveAsync(http, folder)));

    private static AcceptedAtRoute<Dataset> Simulate(Body<SimulationRequest> body, DatasetLifecycle datasets) =>
        Accepted(datasets.Simulate(body.Value));

    private static Task<Page<Dataset>> ListAsync(Query<PageQuery> query, FemtoDb db, CancellationToken token) =>
        query.Value.ReadAsync(db.Datasets, row => new Dataset(row), token);

    private static async Task<Dataset> GetAsync(
        Guid id, Query<WaitQuery> query, JobLookup lookup, CancellationToken token) =>
        new(await lookup.WaitAsync<DatasetRow>(id, TimeSpan.FromSeconds(query.Value.Wait), token));

    private static AcceptedAtRoute<Dataset> Retry(
        Guid id, Query<ImportQuery> query, HttpRequest request, DatasetLifecycle datasets) =>
        request.ContentLength > "{}".Length
            ? throw ProblemException.BadRequest("body", "Must be empty. The options go in the query, as for an upload.")
            : Accepted(datasets.Retry(id, query.Value));

    private static NoContent Delete(Guid id, DatasetLifecycle datasets)
    {
        datasets.Delete(id);
        return TypedResults.NoContent();
    }

    private static AcceptedAtRoute<Dataset> Accepted(DatasetRow row) =>
        TypedResults.AcceptedAtRoute(new Dataset(row), "GetDataset", new { id = row.Id });
}
