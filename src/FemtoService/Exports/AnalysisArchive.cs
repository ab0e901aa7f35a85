using FemtoService.Analyses;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Http;
using FemtoService.Reports.Json;
using FemtoService.Reports.Views;
using FemtoService.Results;

namespace FemtoService.Exports;

/// <summary>
/// A whole analysis in one file: each observable over all N and in each class, the factors, and its spec. A ratio is
/// taken of each observable that matches its divisor.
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
        var ranges = analysis.Spec.Classes.Prepend(new()).Where(each => outline.CoveredBy([each]) is not [])
            .DistinctBy(each => outline.CoveredBy([each])[0]).Select(ClosedRange.Of);
        var divided = await DividedAsync(reader, analysis, asked, token);
        var measurements = new MeasurementReader(reader, analysis, token);
        foreach (var (observable, range) in analysis.Spec.Observables.SelectMany(_ => ranges, ValueTuple.Create))
        {
            foreach (var projection in archive.ViewsOf(observable.Variable))
            {
                // Where no observable could take the reference, the first one says why.
                var reference = observable.WaveFunction is not null || !hasWaveFunction ? asked.Reference : null;
                var ratio = divided.Contains(observable.Name) ? asked.Ratio : RatioChoice.None;
                var kind = observable.HasCumulant
                    ? new CumulantQuery { Reference = reference }.With(ratio)
                    : new RangeQuery();
                var query = kind with
                {
                    MinMultiplicity = range.Min,
                    MaxMultiplicity = range.Max,
                    Projection = projection,
                    EventClasses = asked.EventClasses,
                };
                archive.Add(await measurements.ExportableAsync(observable.Name, query, asked.Systematics, format));
                if (format == ExportFormat.Hepdata)
                {
                    await foreach (var covariance in measurements.SmallCovariancesAsync(observable.Name, query))
                    {
                        archive.Add(CorrelationFiles.Of(covariance));
                    }
                }
            }
        }

        var factors = await reader.FactorsAsync(analysis, new() { EventClasses = asked.EventClasses }, token);
        archive.Add(factors.AsExportable());
        var record = ApiJson.Write(new Analysis(row));
        var bytes = archive.Complete(analysis, record, outline.Events, row.SoftwareVersion);
        var name = $"{Download.NameOf(row)}{ClassCaption.Suffix(classes.Ranges)}";
        return format == ExportFormat.Root
            ? Download.Of(bytes, Download.Root, $"{name}.root")
            : Download.Of(bytes, Download.Zip, $"{name}-{ApiJson.Spell(format)}.zip");
    }

    /// <summary>The observables that a ratio applies to. If there is none, the first says why.</summary>
    private static async Task<HashSet<string>> DividedAsync(
        ResultReader reader, SucceededAnalysis analysis, ArchiveQuery asked, CancellationToken token)
    {
        HashSet<string> divided = [];
        FaultsException? firstRefusal = null;
        var query = new CumulantQuery { EventClasses = asked.EventClasses }.With(asked.Ratio);
        foreach (var observable in asked.Ratio == RatioChoice.None ? [] : analysis.Spec.Observables)
        {
            try
            {
                await reader.FindAsync(analysis, observable.Name, query, asked.Ratio, token);
                divided.Add(observable.Name);
            }
            catch (FaultsException refusal)
            {
                firstRefusal ??= refusal;
            }
        }

        return divided.Count == 0 && firstRefusal is not null ? throw firstRefusal : divided;
    }
}
