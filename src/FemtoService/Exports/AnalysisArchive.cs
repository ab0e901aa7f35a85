using System.IO.Compression;
using FemtoService.Analyses;
using FemtoService.Engine.Variables;
using FemtoService.Formats.Exports;
using FemtoService.Http;
using FemtoService.Results;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Exports;

/// <summary>
/// A whole analysis as a zip: each observable over all N and in each class, the factors, and what ran. Other results
/// can be added first.
/// </summary>
internal sealed class AnalysisArchive : IDisposable
{
    private const string Record = "analysis.json";

    private readonly SucceededAnalysis _analysis;
    private readonly ExportFormat _format;
    private readonly CancellationToken _token;
    private readonly MemoryStream _bytes = new();
    private readonly ZipArchive _zip;
    private readonly List<(string Name, string Description)> _tables = [];

    public AnalysisArchive(SucceededAnalysis analysis, ExportFormat format, CancellationToken token)
    {
        _analysis = analysis;
        _format = format;
        _token = token;
        _zip = new ZipArchive(_bytes, ZipArchiveMode.Create, leaveOpen: true);
    }

    /// <summary>
    /// The projections to include, where null is all bins. Three axes have no plot, and outgrow a HEPData table.
    /// </summary>
    public Projection?[] ViewsOf(Variable variable) => variable.Axes.Count < 3 ? [null]
        : _format is ExportFormat.Svg or ExportFormat.Hepdata ? [.. Projections.All]
        : [null, .. Projections.All];

    public void Add(Exportable result)
    {
        Add(result.FileName(_format), output => result.Write(_format, output, _token));
        _tables.Add((result.Table.Value.Name, result.Table.Value.FullDescription));
    }

    public async Task<IResult> CompleteAsync(ResultReader reader)
    {
        var (spec, row, token) = (_analysis.Spec, _analysis.Row, _token);
        var ranges = SubsampleFactors.Covered([new(), .. spec.Classes], await reader.SubsamplesAsync(_analysis, token));
        foreach (var (observable, range) in spec.Observables.SelectMany(_ => ranges, ValueTuple.Create))
        {
            foreach (var projection in ViewsOf(observable.Variable))
            {
                var query = (observable.HasCumulant ? new CumulantQuery() : new RangeQuery()) with
                {
                    MinMultiplicity = range.Min,
                    MaxMultiplicity = range.Max,
                    Projection = projection,
                };
                Add((await Measurement.ReadAsync(reader, _analysis, observable.Name, query, token)).AsExportable());
            }
        }

        Add(new FactorFigures(_analysis, null, await reader.FactorsAsync(_analysis, null, token)).AsExportable());
        Add(Record, output => output.Write(ApiJson.Write(new Analysis(row))));
        if (_format == ExportFormat.Hepdata)
        {
            var about = (Record, "The analysis's specification, its datasets' checksums, and its warnings.");
            Add("submission.yaml", output => HepData.Submission(output, Comment(row), about, _tables));
        }

        await _zip.DisposeAsync();
        var name = $"{Download.NameOf(row)}-{ApiJson.Spell(_format)}.zip";
        return Download.Of(_bytes, Download.Zip, name);
    }

    public void Dispose()
    {
        _zip.Dispose();
        _bytes.Dispose();
    }

    private static string Comment(AnalysisRow analysis) =>
        $"{analysis.Name}: internal cumulants at fixed charged multiplicity N, by the method of H. C. Eggers and "
        + $"B. Buschbeck, from {analysis.EventsAnalyzed} events. Errors are statistical only. Computed with "
        + $"FemtoService {analysis.SoftwareVersion}".TrimEnd() + "."
        + string.Concat(analysis.Warnings.Select(warning => $" Warning: {warning}"));

    private void Add(string name, Action<TextWriter> write)
    {
        // With a fixed time, the same analysis gives the same archive, as its ETag says.
        var entry = _zip.CreateEntry(name);
        entry.LastWriteTime = new DateTimeOffset(_analysis.Row.FinishedAt!.Value);
        using var stream = entry.Open();
        using var output = new StoppableWriter(stream, _token);
        write(output);
    }
}
