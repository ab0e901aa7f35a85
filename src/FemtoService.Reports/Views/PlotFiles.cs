using FemtoService.Engine.Specs;
using FemtoService.Reports.Plots;

namespace FemtoService.Reports.Views;

/// <summary>The formats that hold a plot.</summary>
internal static class PlotFiles
{
    private static readonly Dictionary<ExportFormat, Action<Plot, Stream, CancellationToken>> Writers = new()
    {
        [ExportFormat.Svg] = SvgCanvas.Write,
        [ExportFormat.Png] = SkiaFiles.WritePng,
        [ExportFormat.Pdf] = SkiaFiles.WritePdf,
    };

    public static IEnumerable<ExportFormat> Formats => Writers.Keys;

    public static bool Holds(ExportFormat format) => Writers.ContainsKey(format);

    public static void Check(ExportFormat format, Faults faults) =>
        faults.Require(Holds(format), "format", "A plot is svg, png or pdf.");

    public static void Write(Plot plot, ExportFormat format, Stream output, CancellationToken token) =>
        Writers[format](plot, output, token);
}
