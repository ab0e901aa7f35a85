using FemtoService.Analyses;
using FemtoService.Engine.Subsamples;
using FemtoService.Http;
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
    /// <param name="asked">The format of the files in the zip, and the mixing classes.</param>
    /// <param name="addFirst">Adds further results ahead of the others; or null.</param>
    /// <param name="token">Stops the work.</param>
    public static async Task<IResult> DownloadAsync(
        ResultReader reader,
        SucceededAnalysis analysis,
        ArchiveQuery asked,
        Func<ResultArchive, Task>? addFirst,
        CancellationToken token)
    {
        var (row, format) = (analysis.Row, asked.Format);
        var classes = ClassChoice.Parse(asked.EventClasses, analysis.Spec.Mixing);
        var outline = await reader.OutlineAsync(analysis, classes, token);
        using var archive = new ResultArchive(format, new DateTimeOffset(row.FinishedAt!.Value), token);
        if (addFirst is not null)
        {
            await addFirst(archive);
        }

        var hasWaveFunction = analysis.Spec.Observables.Any(observable => observable.WaveFunction is not null);
        var ranges = outline.CoveredBy([new(), .. analysis.Spec.Classes]);
        foreach (var (observable, range) in analysis.Spec.Observables.SelectMany(_ => ranges, ValueTuple.Create))
        {
            foreach (var projection in archive.ViewsOf(observable.Variable))
            {
                // Where no observable could take the reference, the first one says why.
                var reference = observable.WaveFunction is not null || !hasWaveFunction ? asked.Reference : null;
                var kind = observable.HasCumulant ? new CumulantQuery { Reference = reference } : new RangeQuery();
                var query = kind with
                {
                    MinMultiplicity = range.Min,
                    MaxMultiplicity = range.Max,
                    Projection = projection,
                    EventClasses = asked.EventClasses,
                };
                archive.Add((await reader.MeasurementAsync(analysis, observable.Name, query, token)).AsExportable());
            }
        }

        var factors = await reader.FactorsAsync(analysis, new() { EventClasses = asked.EventClasses }, token);
        archive.Add(factors.AsExportable());
        var record = ApiJson.Write(new Analysis(row));
        var bytes = archive.Complete(analysis, record, outline.Events, row.SoftwareVersion);
        var name = $"{Download.NameOf(row)}{ClassCaption.Suffix(classes.Ranges)}-{ApiJson.Spell(format)}.zip";
        return Download.Of(bytes, Download.Zip, name);
    }
}
