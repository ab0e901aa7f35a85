using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FemtoService.Analyses;

internal static class AnalysisEndpoints
{
    public static void AddAnalyses(this IServiceCollection services) =>
        services.AddScoped<AnalysisLifecycle>().AddScoped<PlanJob>().AddScoped<ShardJob>().AddScoped<FinishJob>();

    public static void MapAnalyses(this RouteGroupBuilder api)
    {
        var analyses = api.MapGroup("/analyses").WithTags("Analyses");
        analyses.MapPost("", Submit).WithName("SubmitAnalysis").ProducesProblems(StatusCodes.Status409Conflict)
            .WithSummary("Submit an analysis");
        analyses.MapGet("", ListAsync).WithName("ListAnalyses")
            .WithSummary("List the analyses, newest first");

        var analysis = analyses.MapGroup("/{id:guid}").ProducesProblems(StatusCodes.Status404NotFound);
        analysis.MapGet("", GetAsync).WithName("GetAnalysis")
            .WithSummary("Read an analysis's status and full spec, or wait for it to finish");
        analysis.MapPost("/cancel", CancelAsync).WithName("CancelAnalysis")
            .ProducesProblems(StatusCodes.Status409Conflict)
            .WithSummary("Cancel an unfinished analysis");
        analysis.MapDelete("", Delete).WithName("DeleteAnalysis")
            .WithSummary("Delete an analysis and its results, stopping it if it is running");
    }

    private static AcceptedAtRoute<Analysis> Submit(Body<AnalysisRequest> body, AnalysisLifecycle analyses)
    {
        var row = analyses.Submit(body.Value);
        return TypedResults.AcceptedAtRoute(new Analysis(row), "GetAnalysis", new { id = row.Id });
    }

    private static Task<Page<Analysis>> ListAsync(Query<PageQuery> query, FemtoDb db, CancellationToken token) =>
        query.Value.ReadAsync(db.Analyses, row => new Analysis(row), token);

    private static async Task<Analysis> GetAsync(
        Guid id, Query<WaitQuery> query, JobLookup lookup, CancellationToken token) =>
        new(await lookup.WaitAsync<AnalysisRow>(id, TimeSpan.FromSeconds(query.Value.Wait), token));

    private static async Task<Analysis> CancelAsync(
        Guid id, AnalysisLifecycle analyses, JobLookup lookup, CancellationToken token)
    {
        analyses.TryAbandon(id, JobStatus.Canceled);
        var row = await lookup.FindAsync<AnalysisRow>(id, token);
        return row.Status == JobStatus.Canceled
            ? new Analysis(row)
            : throw ProblemException.Conflict($"The analysis has already {ApiJson.Spell(row.Status)}.");
    }

    private static NoContent Delete(Guid id, AnalysisLifecycle analyses)
    {
        analyses.Delete(id);
        return TypedResults.NoContent();
    }
}
