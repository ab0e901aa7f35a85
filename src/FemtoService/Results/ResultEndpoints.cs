using FemtoService.Analyses;
using FemtoService.Engine.Selection;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Results;

internal static class ResultEndpoints
{
    public static void MapResults(this RouteGroupBuilder api)
    {
        var results = api.MapGroup("/analyses/{id:guid}").WithTags("Results").AddEndpointFilter<ResultTags>()
            .ProducesProblems(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict)
            .ProducesNotModified();
        results.MapGet("/factors", FactorsAsync).WithName("GetFactors")
            .WithSummary("Read the correction factors of each N that occurs, ascending");
        results.MapGet("/subsamples", SubsamplesAsync).WithName("GetSubsamples")
            .WithSummary("Read the subsamples and their correction factors, ascending");
        results.MapGet("/cumulants/{observable}", CumulantsAsync).WithName("GetCumulants")
            .WithSummary("Read an internal cumulant with errors, at fixed N or averaged over a range");
        results.MapGet("/cumulants/{observable}/covariance", CovarianceAsync).WithName("GetCovariance")
            .WithSummary("Read the covariance between the bins of an internal cumulant");
        results.MapGet("/densities/{observable}", DensityAsync).WithName("GetDensity")
            .WithSummary("Read a density within events, such as a pT spectrum, the net charge or the charge flow");
    }

    private static async Task<ItemList<MultiplicityFactors>> FactorsAsync(
        Guid id, Query<FactorQuery> query, JobLookup lookup, FemtoDb db, CancellationToken token)
    {
        var spec = AnalysisRequest.Of(await SucceededAsync(id, lookup, token));
        var set = query.Value.Observable is { } name
            ? new TrackSets(spec).ParticlesOf(spec.Observables[spec.IndexOfObservable(name)])
            : 0;
        var rows = db.Multiplicities.Where(row => row.AnalysisId == id).OrderBy(row => row.Multiplicity);
        return new() { Items = MultiplicityFactors.Of(await rows.ToListAsync(token), set) };
    }

    private static async Task<ItemList<SubsampleFactors>> SubsamplesAsync(
        Guid id, JobLookup lookup, FemtoDb db, CancellationToken token)
    {
        await SucceededAsync(id, lookup, token);
        var rows = db.Subsamples.Where(row => row.AnalysisId == id).OrderBy(row => row.Index);
        return new() { Items = await rows.Select(row => new SubsampleFactors(row)).ToListAsync(token) };
    }

    private static async Task<Cumulants> CumulantsAsync(
        Guid id,
        string observable,
        Query<CumulantQuery> query,
        JobLookup lookup,
        ResultReader reader,
        CancellationToken token) =>
        await reader.CumulantsAsync(await SucceededAsync(id, lookup, token), observable, query.Value, token);

    private static async Task<BinCovariance> CovarianceAsync(
        Guid id,
        string observable,
        Query<CovarianceQuery> query,
        JobLookup lookup,
        ResultReader reader,
        CancellationToken token) =>
        await reader.CovarianceAsync(await SucceededAsync(id, lookup, token), observable, query.Value, token);

    private static async Task<SiblingDensity> DensityAsync(
        Guid id,
        string observable,
        Query<RangeQuery> query,
        JobLookup lookup,
        ResultReader reader,
        CancellationToken token) =>
        await reader.DensityAsync(await SucceededAsync(id, lookup, token), observable, query.Value, token);

    private static async Task<AnalysisRow> SucceededAsync(Guid id, JobLookup lookup, CancellationToken token)
    {
        var analysis = await lookup.FindAsync<AnalysisRow>(id, token);
        var advice = analysis.IsFinished ? analysis.Error : "Add ?wait=60 to its own route to wait for it.";
        return analysis.Status == JobStatus.Succeeded
            ? analysis
            : throw ProblemException.Conflict(
                $"The analysis has no results: its status is {ApiJson.Spell(analysis.Status)}. {advice}".TrimEnd());
    }
}
