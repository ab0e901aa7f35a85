using FemtoService.Formats.Exports;
using FemtoService.Formats.Plots;
using FemtoService.Http;
using FemtoService.Results;

namespace FemtoService.Exports;

internal static class ExportEndpoints
{
    public static void MapExports(this RouteGroupBuilder results)
    {
        var svg = Exportable.Kinds[ExportFormat.Svg].ContentType;
        results.MapGet("/plots/{observable}", PlotAsync).WithName("PlotObservable").ProducesFiles(svg)
            .WithSummary("Plot an observable, with ranges of N, corrections or another analysis overlaid");
        results.MapGet("/factors/plot", FigureAsync).WithName("PlotFactors").ProducesFiles(svg)
            .WithSummary("Plot one of the paper's Figures 1 to 3 for these events");
        results.MapGet("/export", ArchiveAsync).WithName("ExportAnalysis").ProducesFiles(Download.Zip)
            .WithSummary("Download all results as a zip, by default a HEPData submission");
    }

    private static async Task<IResult> PlotAsync(
        Guid id, string observable, Query<PlotQuery> query, ResultReader reader, CancellationToken token)
    {
        var analysis = await reader.SucceededAsync(id, token);
        var plot = await new Plotter(reader).PlotAsync(analysis, observable, query.Value, token);
        var name = $"{Download.NameOf(analysis.Row)}-{SafeName.Of(observable, 20)}";
        return Download.Of(PlotSvg.Write(plot), ExportFormat.Svg, name);
    }

    private static async Task<IResult> FigureAsync(
        Guid id, Query<FigureQuery> query, ResultReader reader, CancellationToken token)
    {
        var (analysis, observable) = (await reader.SucceededAsync(id, token), query.Value.Observable);
        var factors = await reader.FactorsAsync(analysis, observable, token);
        var plot = new FactorFigures(analysis.Spec, observable, factors).Figure(query.Value);
        var name = $"{Download.NameOf(analysis.Row)}-{ApiJson.Spell(query.Value.Figure)}";
        return Download.Of(PlotSvg.Write(plot), ExportFormat.Svg, name);
    }

    private static async Task<IResult> ArchiveAsync(
        Guid id, Query<ArchiveQuery> query, ResultReader reader, CancellationToken token)
    {
        using var archive = new AnalysisArchive(await reader.SucceededAsync(id, token), query.Value.Format);
        return await archive.CompleteAsync(reader, token);
    }
}
