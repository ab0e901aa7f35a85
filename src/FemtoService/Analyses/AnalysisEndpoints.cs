using FemtoService.Access;
using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Monitoring;
using FemtoService.Reports.Results;
using FemtoService.Reports.Views;
using FemtoService.Settings;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FemtoService.Analyses;

internal static class AnalysisEndpoints
{
    public static void AddAnalyses(this IServiceCollection services)
    {
        services.AddSingleton<Forecaster>().AddSingleton<WorkLimits>();
        services.AddScoped<AnalysisSubmitter>().AddScoped<AnalysisLifecycle>();
        services.AddScoped<IJobLifecycle>(scope => scope.GetRequiredService<AnalysisLifecycle>());
        StepType.Register<PlanJob, AnalysisRow>(services, StepKind.Plan, "selecting the events");
        StepType.Register<ShardJob, AnalysisRow>(services, StepKind.Count, "counting");
        StepType.Register<FinishJob, AnalysisRow>(services, StepKind.Finish, "storing the results");
    }

    public static void MapAnalyses(this RouteGroupBuilder api)
    {
        var analyses = api.MapGroup("/analyses").WithTags("Analyses");
        var requests = analyses.MapGroup("")
            .ProducesProblems(StatusCodes.Status409Conflict, StatusCodes.Status413PayloadTooLarge);
        requests.MapPost("", SubmitAsync).WithName("SubmitAnalysis")
            .WithSummary("Submit an analysis");
        requests.MapPost("/validate", ValidateAsync).WithName("ValidateAnalysis")
            .WithSummary("Check an analysis without submitting it, and estimate its time and storage");
        analyses.MapPost("/columns", NeededColumns).WithName("GetNeededColumns")
            .ProducesProblems(StatusCodes.Status413PayloadTooLarge)
            .WithSummary("Check a spec without looking at its datasets, and list the columns that they must keep");
        analyses.MapGet("", ListAsync).WithName("ListAnalyses").WithContentTag()
            .WithSummary("List the analyses, newest first");
        api.MapGet("/catalog", (FemtoSettings settings) => new Catalog(settings))
            .WithTags("Analyses").WithName("GetCatalog")
            .WithSummary("List the variables with their default bins, the named species and the import options");

        var analysis = analyses.MapGroup("/{id:guid}").ProducesProblems(StatusCodes.Status404NotFound);
        analysis.MapGet("", GetAsync).WithName("GetAnalysis").WithContentTag()
            .WithSummary("Read an analysis's status and full spec, or wait for it to finish");
        analysis.MapGet("/observables", ObservablesAsync).WithName("GetObservables")
            .WithSummary("Read what can be asked of each of an analysis's observables");
        analysis.MapGet("/differences", DifferencesAsync).WithName("GetDifferences")
            .WithSummary("List the fields in which an analysis's spec differs from another's");
        ProgressStream.Map<AnalysisRow>(analysis).WithName("FollowAnalysis")
            .WithSummary("Follow an analysis's progress as server-sent events");
        analysis.MapPost("/cancel", CancelAsync).WithName("CancelAnalysis")
            .ProducesProblems(StatusCodes.Status409Conflict)
            .WithSummary("Cancel an unfinished analysis");
        analysis.MapDelete("", DeleteAsync).WithName("DeleteAnalysis").ProducesProblems(StatusCodes.Status409Conflict)
            .WithSummary("Delete an analysis and its results, stopping it if it is running");
    }

    private static async Task<AcceptedAtRoute<Analysis>> SubmitAsync(
        Body<AnalysisRequest> body, Submission submission, AnalysisSubmitter submitter, CancellationToken token)
    {
        var row = await submitter.SubmitAsync(submission.With(body.Json), body.Value, token);
        return TypedResults.AcceptedAtRoute(new Analysis(row), "GetAnalysis", new { id = row.Id });
    }

    private static Task<AnalysisValidation> ValidateAsync(
        Body<AnalysisRequest> body, Caller caller, AnalysisSubmitter submitter, CancellationToken token) =>
        submitter.ValidateAsync(caller, body.Value, token);

    private static NeededColumns NeededColumns(Body<AnalysisRequest> body) =>
        new(body.Value.Runs().Select(ColumnUse.ToKeep).Aggregate((all, next) => all.Union(next)));

    private static Task<Page<Analysis>> ListAsync(Query<AnalysisQuery> query, FemtoDb db, CancellationToken token) =>
        query.Value.ReadAsync(db.Analyses.Where(row => row.VariationOf == null), token);

    private static async Task<Analysis> GetAsync(
        Guid id, Query<WaitQuery> query, JobLookup lookup, CancellationToken token) =>
        new(await lookup.WaitAsync<AnalysisRow>(id, TimeSpan.FromSeconds(query.Value.Wait), token));

    private static async Task<ItemList<ObservableInfo>> ObservablesAsync(
        Guid id, JobLookup lookup, CancellationToken token)
    {
        var spec = AnalysisRequest.Of(await lookup.FindAsync<AnalysisRow>(id, token));
        return new() { Items = [.. spec.Observables.Select(observable => new ObservableInfo(spec, observable))] };
    }

    private static async Task<ItemList<SpecDifference>> DifferencesAsync(
        Guid id, Query<DifferenceQuery> query, JobLookup lookup, CancellationToken token)
    {
        var own = AnalysisRequest.Of(await lookup.FindAsync<AnalysisRow>(id, token));
        var other = AnalysisRequest.Of(await lookup.FindAsync<AnalysisRow>(query.Value.From!.Value, token));
        return new() { Items = SpecDifference.Between(own, other) };
    }

    private static async Task<Analysis> CancelAsync(Guid id, Caller caller, JobEnder ender, CancellationToken token) =>
        new(await ender.CancelAsync<AnalysisRow>(id, caller, token));

    private static async Task<NoContent> DeleteAsync(
        Guid id, Caller caller, JobLookup lookup, AnalysisLifecycle analyses, JobLog log, CancellationToken token)
    {
        var row = await lookup.FindOwnAsync<AnalysisRow>(id, caller, token);
        if (row.VariationOf is { } whole)
        {
            throw ProblemException.Conflict($"This is a variation of analysis {whole}, and is deleted only with that.");
        }

        analyses.Delete(id);
        log.Deleted(row, caller);
        return TypedResults.NoContent();
    }
}
