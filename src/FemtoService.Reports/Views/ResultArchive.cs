using System.IO.Compression;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Reports.Results;
using FemtoService.Reports.Root;
using FemtoService.Reports.Writers;

namespace FemtoService.Reports.Views;

/// <summary>
/// Results in one format, as a zip. In `hepdata` that is a submission, and `root` is one file with a directory each.
/// </summary>
internal sealed class ResultArchive : IDisposable
{
    private const string RecordName = "analysis.json";

    private readonly ExportFormat _format;
    private readonly DateTimeOffset _time;
    private readonly CancellationToken _token;
    private readonly MemoryStream _bytes = new();
    private readonly ZipArchive _zip;
    private readonly List<(string Name, string Description)> _tables = [];
    private readonly RootFile? _root;
    private bool _hasSystematics;

    /// <param name="format">The format of the files in it.</param>
    /// <param name="time">The date of every file. With a fixed one, the same results give the same bytes.</param>
    /// <param name="token">Stops the writing.</param>
    public ResultArchive(ExportFormat format, DateTimeOffset time, CancellationToken token)
    {
        _format = format;
        _time = time;
        _token = token;
        _root = format == ExportFormat.Root ? new() : null;
        _zip = new ZipArchive(_bytes, ZipArchiveMode.Create, leaveOpen: true);
    }

    /// <summary>
    /// The projections to include, where null is all bins. Three axes have no plot, and outgrow a HEPData table.
    /// </summary>
    public Projection?[] ViewsOf(Variable variable) =>
        variable.Projections.Count > 0 && (PlotFiles.Holds(_format) || _format == ExportFormat.Hepdata)
            ? [.. variable.Projections]
            : [null, .. variable.Projections];

    public void Add(Exportable result)
    {
        if (_root is not null)
        {
            _root.Add(result.RootObjects(_token), result.Table.Value.Name);
            return;
        }

        Add(result.FileName(_format), output => result.Write(_format, output, _token));
        _tables.Add((result.Table.Value.Name, result.Table.Value.FullDescription));
        _hasSystematics |= result.Table.Value.Columns.Any(column => column.Systematic is not null);
    }

    /// <summary>Closes the archive, and returns its bytes.</summary>
    /// <param name="analysis">The analysis that the results are from.</param>
    /// <param name="record">The analysis's spec, datasets and software version, as JSON.</param>
    /// <param name="events">The number of events analyzed.</param>
    /// <param name="version">The version of the software that counted them, if it is known.</param>
    public MemoryStream Complete(AnalysisContext analysis, string record, long events, string? version)
    {
        if (_root is not null)
        {
            _root.Add([RootTable.Text("analysis", record)]);
            return _root.Complete();
        }

        AddText(RecordName, output => output.Write(record));
        if (_format == ExportFormat.Hepdata)
        {
            var method = analysis.Spec.Mixing.Scheme == MixingScheme.None
                ? "correlations from a model's emission points, without event mixing"
                : "internal cumulants at fixed charged multiplicity N, by the method of H. C. Eggers and B. Buschbeck";
            var errors = _hasSystematics
                ? "Systematic errors are given by source, and are to be summed in quadrature"
                : "Errors are statistical only";
            var comment =
                $"{analysis.Name}: {method}, from {events} events. {errors}. Computed with "
                + $"FemtoService {version}".TrimEnd() + "."
                + string.Concat(analysis.Warnings.Select(warning => $" Warning: {warning}"));
            var about = (RecordName, "The analysis's specification, its datasets' checksums, and its warnings.");
            AddText("submission.yaml", output => HepData.Submission(output, comment, about, _tables));
        }

        _zip.Dispose();
        return _bytes;
    }

    public void Dispose()
    {
        _zip.Dispose();
        _bytes.Dispose();
        _root?.Dispose();
    }

    private void AddText(string name, Action<TextWriter> write) => Add(name, stream =>
    {
        using var output = new StoppableWriter(stream, _token);
        write(output);
    });

    private void Add(string name, Action<Stream> write)
    {
        var entry = _zip.CreateEntry(name);
        entry.LastWriteTime = _time;
        using var stream = entry.Open();
        write(stream);
    }
}
