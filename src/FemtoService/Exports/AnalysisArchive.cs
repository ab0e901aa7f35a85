using FemtoService.Analyses;
using FemtoService.Reports.Json;
using FemtoService.Reports.Views;
using FemtoService.Results;

namespace FemtoService.Exports;

/// <summary>
/// A whole analysis as a zip: each observable over all N and in each class, the factors, and its spec.
/// </summary>
internal static class AnalysisArchive
{
    /// <param name="reader">Reads the results.</param>
    /// <param name="analysis">The analysis to pack.</param>
    /// <param name="format">The format of the files in the zip.</param>
    /// <param name="addFirst">Adds further results ahead of the others; or null.</param>
    /// <param name="token">Stops the work.</param>
    public static async Task<IResult> DownloadAsync(
        ResultReader reader,
        SucceededAnalysis analysis,
        ExportFormat format,
        Func<ResultArchive, Task>? addFirst,
        CancellationToken token)
    {
        var row = analysis.Row;
        using var archive = new ResultArchive(format, new DateTimeOffset(row.FinishedAt!.Value), token);
        if (addFirst is not null)
        {
            await addFirst(archive);
        }

        var ranges = (await reader.OutlineAsync(analysis, token)).CoveredBy([new(), .. analysis.Spec.Classes]);
        foreach (var (observable, range) in analysis.Spec.Observables.SelectMany(_ => ranges, ValueTuple.Create))
        {
            foreach (var projection in archive.ViewsOf(observable.Variable))
            {
                var query = (observable.HasCumulant ? new CumulantQuery() : new RangeQuery()) with
                {
                    MinMultiplicity = range.Min,
                    MaxMultiplicity = range.Max,
                    Projection = projection,
                };
                archive.Add((await reader.MeasurementAsync(analysis, observable.Name, query, token)).AsExportable());
            }
        }

        archive.Add(new FactorFigures(analysis, null, await reader.FactorsAsync(analysis, null, token)).AsExportable());
        var record = ApiJson.Write(new Analysis(row));
        var bytes = archive.Complete(analysis, record, row.EventsAnalyzed!.Value, row.SoftwareVersion);
        return Download.Of(bytes, Download.Zip, $"{Download.NameOf(row)}-{ApiJson.Spell(format)}.zip");
    }
}
