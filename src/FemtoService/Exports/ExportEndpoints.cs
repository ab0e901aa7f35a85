using FemtoService.Http;
using FemtoService.Queries;
using FemtoService.Reports.Json;
using FemtoService.Reports.Tables;
using FemtoService.Results;

namespace FemtoService.Exports;

internal static class ExportEndpoints
{
    public static void MapExports(this RouteGroupBuilder api)
    {
        var results = api.MapResultGroup();
        results.MapGet("/plots/{observable}", PlotAsync).WithName("PlotObservable").ProducesPlots()
            .WithSummary("Plot an observable, with ranges of N, corrections or another analysis overlaid");
        results.MapGet("/factors/plot", FigureAsync).WithName("PlotFactors").ProducesPlots()
            .WithSummary("Plot one of the paper's Figures 1 to 3 for these events");
        results.MapGet("/export", ArchiveAsync).WithName("ExportAnalysis").ProducesArchive()
            .WithSummary("Download all results as a zip, by default a HEPData submission, or as one ROOT file");
    }

    private static async Task<IResult> PlotAsync(
        Guid id,
        string observable,
        Query<PlotQuery> query,
        ResultReader reader,
        QueryTurn turn,
        CancellationToken token)
    {
        var analysis = await reader.SucceededAsync(id, token);
        var plotter = new Plotter(reader);
        var name = $"{Download.NameOf(analysis.Row)}-{SafeName.Of(observable, 20)}";
        var asked = query.Value;
        return await turn.RunAsync(
            await plotter.SizeAsync(analysis, observable, asked, token) + QuerySize.Of(asked.Format),
            async () =>
                Download.Of(await plotter.PlotAsync(analysis, observable, asked, token), asked.Format, name, token));
    }

    private static Task<IResult> FigureAsync(
        Guid id, Query<FigureQuery> query, ResultReader reader, QueryTurn turn, CancellationToken token) =>
        turn.RunAsync(QuerySize.Of(query.Value.Format), async () =>
        {
            var analysis = await reader.SucceededAsync(id, token);
            var factors = await reader.FactorsAsync(analysis, query.Value, token);
            var plot = factors.Figure(query.Value.Figure, query.Value.MultiplicityList?.Cast<int>());
            var name = $"{Download.NameOf(analysis.Row)}-{ApiJson.Spell(query.Value.Figure)}";
            return Download.Of(plot with { IsBare = query.Value.Bare }, query.Value.Format, name, token);
        });

    private static async Task<IResult> ArchiveAsync(
        Guid id, Query<ArchiveQuery> query, ResultReader reader, QueryTurn turn, CancellationToken token)
    {
        var analysis = await reader.SucceededAsync(id, token);
        return await turn.RunAsync(
            (await reader.SizesAsync(analysis, token)).OfArchive(query.Value.Format, query.Value.Ratio),
            () => AnalysisArchive.DownloadAsync(reader, analysis, query.Value, addFirst: null, token));
    }
}
