using FemtoService.Engine.Errors;
using FemtoService.Http;
using FemtoService.Queries;
using FemtoService.Reports.Results;
using FemtoService.Reports.Views;

namespace FemtoService.Results;

internal static class ResultEndpoints
{
    public static void AddResults(this IServiceCollection services) => services.AddScoped<ResultReader>();

    /// <summary>A group for routes that answer from a finished analysis, and so can be tagged as unchanging.</summary>
    public static RouteGroupBuilder MapResultGroup(this RouteGroupBuilder api) =>
        api.MapGroup("/analyses/{id:guid}").WithTags("Results").AddEndpointFilter<ResultTags>()
            .ProducesProblems(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict).ProducesNotModified();

    public static void MapResults(this RouteGroupBuilder api)
    {
        var results = api.MapResultGroup();
        results.MapGet("/factors", FactorsAsync).WithName("GetFactors")
            .ProducesEveryFormat<ItemList<MultiplicityFactors>>()
            .WithSummary("Read the correction factors of each N that occurs, ascending");
        results.MapGet("/subsamples", SubsamplesAsync).WithName("GetSubsamples")
            .WithSummary("Read the subsamples and their correction factors, ascending");
        results.MapGet("/cumulants/{observable}", CumulantsAsync).WithName("GetCumulants")
            .ProducesEveryFormat<Cumulants>()
            .WithSummary("Read an internal cumulant with errors, at fixed N or averaged over a range");
        results.MapGet("/cumulants/{observable}/covariance", CovarianceAsync).WithName("GetCovariance")
            .ProducesEveryFormat<BinCovariance>()
            .WithSummary("Read the covariance between the bins of an internal cumulant");
        results.MapGet("/cumulants/{observable}/replicas", ReplicasAsync).WithName("GetReplicas")
            .ProducesEveryFormat<Replicas>()
            .WithSummary("Read the jackknife replicas of K, to carry its errors through a fit of your own");
        results.MapGet("/densities/{observable}", DensityAsync).WithName("GetDensity")
            .ProducesEveryFormat<SiblingDensity>()
            .WithSummary("Read a density within events, such as a pT spectrum, the net charge or the charge flow");
    }

    private static Task<IResult> FactorsAsync(
        Guid id, Query<FactorFileQuery> query, ResultReader reader, QueryTurn turn, CancellationToken token) =>
        turn.RunAsync(QuerySize.Of(query.Value.Format), async () =>
        {
            var analysis = await reader.SucceededAsync(id, token);
            var factors = await reader.FactorsAsync(analysis, query.Value, token);
            return factors.AsExportable().Respond(query.Value.Format, token);
        });

    private static Task<ItemList<SubsampleFactors>> SubsamplesAsync(
        Guid id, ResultReader reader, QueryTurn turn, CancellationToken token) =>
        turn.RunAsync(QuerySize.Small, async () =>
        {
            var analysis = await reader.SucceededAsync(id, token);
            var outline = await reader.OutlineAsync(analysis, token);
            var items = outline.Subsamples.ConvertAll(
                subsample => new SubsampleFactors(subsample, analysis.Spec.Mixing));
            return new ItemList<SubsampleFactors> { Items = items };
        });

    private static Task<IResult> CumulantsAsync(
        Guid id,
        string observable,
        Query<CumulantFileQuery> query,
        ResultReader reader,
        QueryTurn turn,
        CancellationToken token) =>
        MeasurementAsync(id, observable, query.Value, query.Value.Systematics, query.Value.Format, reader, turn, token);

    private static async Task<IResult> CovarianceAsync(
        Guid id,
        string observable,
        Query<CovarianceQuery> query,
        ResultReader reader,
        QueryTurn turn,
        CancellationToken token)
    {
        var analysis = await reader.SucceededAsync(id, token);
        var sizes = await reader.SizesAsync(analysis, token);
        return await turn.RunAsync(sizes.OfCovariance(analysis.Observable(observable), query.Value), async () =>
        {
            var measurements = new MeasurementReader(reader, analysis, token);
            var covariance = await measurements.CovarianceAsync(observable, query.Value);
            return CorrelationFiles.Of(covariance).Respond(query.Value.Format, token);
        });
    }

    private static async Task<IResult> ReplicasAsync(
        Guid id,
        string observable,
        Query<CovarianceQuery> query,
        ResultReader reader,
        QueryTurn turn,
        CancellationToken token)
    {
        var analysis = await reader.SucceededAsync(id, token);
        var sizes = await reader.SizesAsync(analysis, token);
        return await turn.RunAsync(sizes.OfReplicas(analysis.Observable(observable), query.Value), async () =>
        {
            var replicas = await new MeasurementReader(reader, analysis, token).ReplicasAsync(observable, query.Value);
            return CorrelationFiles.Of(replicas).Respond(query.Value.Format, token);
        });
    }

    private static Task<IResult> DensityAsync(
        Guid id,
        string observable,
        Query<DensityFileQuery> query,
        ResultReader reader,
        QueryTurn turn,
        CancellationToken token) =>
        MeasurementAsync(id, observable, query.Value, query.Value.Systematics, query.Value.Format, reader, turn, token);

    private static async Task<IResult> MeasurementAsync(
        Guid id,
        string name,
        RangeQuery query,
        SystematicsRule rule,
        ExportFormat format,
        ResultReader reader,
        QueryTurn turn,
        CancellationToken token)
    {
        var analysis = await reader.SucceededAsync(id, token);
        var sizes = await reader.SizesAsync(analysis, token);
        var (observable, measurements) = (analysis.Observable(name), new MeasurementReader(reader, analysis, token));
        if (!PlotFiles.Holds(format))
        {
            var size = format switch
            {
                ExportFormat.Json => sizes.OfJson(observable, query),
                ExportFormat.Root => sizes.OfRootFile(observable, query),
                _ => sizes.OfFile(observable, query),
            };
            return await turn.RunAsync(size, async () =>
                (await measurements.ExportableAsync(name, query, rule, format)).Respond(format, token));
        }

        return await turn.RunAsync(sizes.OfPlot(observable, query) + QuerySize.Of(format), async () =>
        {
            var series = await measurements.DrawableAsync(name, query, rule);
            var file = series[0].Caption.Name;
            file = series.Count > 1 ? file[..file.LastIndexOf('-')] : file;
            return Download.Of(MeasurementPlot.Of(series), format, file, token);
        });
    }
}
