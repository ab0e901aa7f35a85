using FemtoService.Reports.Json;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Root;
using FemtoService.Reports.Tables;
using FemtoService.Reports.Writers;

namespace FemtoService.Reports.Views;

/// <summary>A result in each of its forms. Only the one that is asked for is made.</summary>
internal sealed record Exportable(object Json, Lazy<ResultTable> Table, Func<Plot> Plot)
{
    public static IReadOnlyDictionary<ExportFormat, (string Extension, string ContentType)> Kinds { get; } =
        new Dictionary<ExportFormat, (string, string)>
        {
            [ExportFormat.Json] = ("json", "application/json"),
            [ExportFormat.Csv] = ("csv", "text/csv"),
            [ExportFormat.Hepdata] = ("yaml", "application/yaml"),
            [ExportFormat.Yoda] = ("yoda", "text/plain"),
            [ExportFormat.Svg] = ("svg", "image/svg+xml"),
            [ExportFormat.Root] = ("root", "application/octet-stream"),
            [ExportFormat.Png] = ("png", "image/png"),
            [ExportFormat.Pdf] = ("pdf", "application/pdf"),
        };

    /// <summary>What a ROOT file holds beside the table, each with the end of its name.</summary>
    public IReadOnlyList<(string Suffix, ResultTable Table)> Covariances { get; init; } = [];

    public string FileName(ExportFormat format) => $"{Table.Value.Name}.{Kinds[format].Extension}";

    public Exportable Bare(bool isBare) => this with { Plot = () => Plot() with { IsBare = isBare } };

    public static bool IsText(ExportFormat format) =>
        format is not (ExportFormat.Root or ExportFormat.Png or ExportFormat.Pdf);

    public IEnumerable<RootObject> RootObjects(CancellationToken token) => RootTable.Of(Table.Value)
        .Concat(Covariances.SelectMany(each => RootTable.Histograms(each.Table, each.Suffix)))
        .Select(each =>
        {
            token.ThrowIfCancellationRequested();
            return each;
        });

    public void Write(ExportFormat format, Stream output, CancellationToken token)
    {
        if (PlotFiles.Holds(format))
        {
            PlotFiles.Write(Plot(), format, output, token);
        }
        else if (format == ExportFormat.Root)
        {
            using var file = new RootFile();
            file.Add(RootObjects(token).Append(RootTable.Text("spec", ApiJson.Write(Table.Value.Spec))));
            file.Complete().WriteTo(output);
        }
        else
        {
            using var text = new StoppableWriter(output, token);
            WriteText(format, text);
        }
    }

    private void WriteText(ExportFormat format, TextWriter output)
    {
        switch (format)
        {
            case ExportFormat.Csv:
                CsvTable.Write(Table.Value, output);
                break;
            case ExportFormat.Hepdata:
                HepData.Table(Table.Value, output);
                break;
            case ExportFormat.Yoda:
                Yoda.Write(Table.Value, output);
                break;
            default:
                output.Write(ApiJson.Write(Json));
                break;
        }
    }
}
