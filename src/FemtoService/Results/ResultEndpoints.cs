using FemtoService.Exports;
using FemtoService.Formats.Plots;
using FemtoService.Http;

namespace FemtoService.Results;

internal static class ResultEndpoints
{
    public static void MapResults(this RouteGroupBuilder api)
    {
        var results = api.MapGroup("/analyses/{id:guid}").WithTags("Results").AddEndpointFilter<ResultTags>()
            .ProducesProblems(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict).ProducesNotModified();
        results.MapGet("/factors", FactorsAsync).WithName("GetFactors")
            .ProducesEveryFormat<ItemList<MultiplicityFactors>>()
            .WithSummary("Read the correction factors of each N that occurs, ascending");
        results.MapGet("/subsamples", SubsamplesAsync).WithName("GetSubsamples")
            .WithSummary("Read the subsamples and their correction factors, ascending");
        results.MapGet("/cumulants/{observable}", CumulantsAsync).WithName("GetCumulants")
            .ProducesEveryFormat<Cumulants>()
            .WithSummary("Read an internal cumulant with errors, at fixed N or averaged over a range");
        results.MapGet("/cumulants/{observable}/covariance", CovarianceAsync).WithName("GetCovariance")
            .WithSummary("Read the covariance between the bins of an internal cumulant");
        results.MapGet("/densities/{observable}", DensityAsync).WithName("GetDensity")
            .ProducesEveryFormat<SiblingDensity>()
            .WithSummary("Read a density within events, such as a pT spectrum, the net charge or the charge flow");
        results.MapExports();
    }

    private static async Task<IResult> FactorsAsync(
        Guid id, Query<FactorFileQuery> query, ResultReader reader, CancellationToken token)
    {
        var (analysis, observable) = (await reader.SucceededAsync(id, token), query.Value.Observable);
        var factors = await reader.FactorsAsync(analysis, observable, token);
        return new FactorFigures(analysis.Spec, observable, factors).AsExportable().Respond(query.Value.Format);
    }

    private static async Task<ItemList<SubsampleFactors>> SubsamplesAsync(
        Guid id, ResultReader reader, CancellationToken token) =>
        new() { Items = await reader.SubsamplesAsync(await reader.SucceededAsync(id, token), token) };

    private static Task<IResult> CumulantsAsync(
        Guid id, string observable, Query<CumulantFileQuery> query, ResultReader reader, CancellationToken token) =>
        MeasurementAsync(id, observable, query.Value, query.Value.Format, reader, token);

    private static async Task<BinCovariance> CovarianceAsync(
        Guid id, string observable, Query<CovarianceQuery> query, ResultReader reader, CancellationToken token) =>
        await reader.CovarianceAsync(await reader.SucceededAsync(id, token), observable, query.Value, token);

    private static Task<IResult> DensityAsync(
        Guid id, string observable, Query<DensityFileQuery> query, ResultReader reader, CancellationToken token) =>
        MeasurementAsync(id, observable, query.Value, query.Value.Format, reader, token);

    private static async Task<IResult> MeasurementAsync(
        Guid id, string name, RangeQuery query, ExportFormat format, ResultReader reader, CancellationToken token)
    {
        var analysis = await reader.SucceededAsync(id, token);
        if (format != ExportFormat.Svg)
        {
            return (await Measurement.ReadAsync(reader, analysis, name, query, token)).AsExportable().Respond(format);
        }

        var series = await Measurement.ReadDrawableAsync(reader, analysis, name, query, token);
        var file = series[0].Caption.Name;
        return Download.Of(
            PlotSvg.Write(MeasurementPlot.Of(series, new PlotQuery())),
            format,
            series.Count > 1 ? file[..file.LastIndexOf('-')] : file);
    }
}
