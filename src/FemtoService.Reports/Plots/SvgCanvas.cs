using System.Runtime.ExceptionServices;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace FemtoService.Reports.Plots;

/// <summary>
/// OxyPlot's SVG output with better text. Its own cuts off labels that it has measured too short, aligns them by an
/// attribute that slide programs ignore, and places each subscript by a guess at the viewer's font.
/// </summary>
internal sealed partial class SvgCanvas : SvgRenderContext
{
    private const char Lower = '\uE000';
    private const char Raise = '\uE001';

    private static readonly PdfRenderContext Metrics = new(1, 1, OxyColors.White);

    private readonly CancellationToken _token;

    private SvgCanvas(Stream stream, int width, int height, CancellationToken token)
        : base(stream, width, height, isDocument: false, Metrics, OxyColors.White) => _token = token;

    public static XElement Draw(PlotModel model, int width, int height, CancellationToken token)
    {
        using var stream = new MemoryStream();
        using var canvas = new SvgCanvas(stream, width, height, token);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, width, height));

        // OxyPlot catches what is thrown while it renders, and draws the message instead.
        token.ThrowIfCancellationRequested();
        if (model.GetLastPlotException() is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        canvas.Complete();
        canvas.Flush();
        stream.Position = 0;
        var svg = XElement.Load(stream);
        foreach (var text in svg.Descendants(svg.Name.Namespace + "text").ToList())
        {
            text.SetAttributeValue("dominant-baseline", null);
            text.SetAttributeValue("font-family", "Helvetica, Arial, sans-serif");
            text.ReplaceNodes([.. Spans(text)]);

            // Out of its clipping group, so that a wider font cannot turn N = 2–129 into N = 2–12.
            text.Remove();
            svg.Add(text);
        }

        return svg;
    }

    /// <summary>Hides a label's subscripts from OxyPlot, for <see cref="Draw"/> to set.</summary>
    public static string Label(string text) => Subscript().Replace(text, $"{Lower}$1{Raise}");

    public static bool IsReserved(int character) => character is Lower or Raise;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        // The built-in metrics are Helvetica's, in points, and know only ASCII.
        var ascii = string.Concat((text ?? "").Where(c => !IsReserved(c)).Select(c => char.IsAscii(c) ? c : 'n'));
        lock (Metrics)
        {
            var width = Metrics.MeasureText(ascii, "Arial", fontSize, fontWeight).Width;
            return ascii.Length == 0 ? OxySize.Empty : new OxySize(width * 96 / 72, 1.2 * fontSize);
        }
    }

    /// <summary>A color map has one for each of up to a million bins.</summary>
    public override void DrawRectangle(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        _token.ThrowIfCancellationRequested();
        base.DrawRectangle(rect, fill, stroke, thickness, edgeRenderingMode);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor c,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        var drop = fontSize * valign switch
        {
            VerticalAlignment.Top => 0.95,
            VerticalAlignment.Middle => 0.35,
            _ => -0.25,
        };
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(rotate));
        var baseline = new ScreenPoint(p.X - drop * sin, p.Y + drop * cos);
        base.DrawText(
            baseline, text, c, fontFamily, fontSize, fontWeight, rotate, halign, VerticalAlignment.Bottom, null);
    }

    private static IEnumerable<XNode> Spans(XElement text)
    {
        var size = (double)text.Attribute("font-size")!;
        var parts = text.Value.Split(Lower, Raise);
        return parts.Select((part, index) => index == 0 ? (XNode)new XText(part) : new XElement(
            text.Name.Namespace + "tspan",
            new XAttribute("dy", (index % 2 == 1 ? 1 : -1) * size / 4),
            new XAttribute("font-size", index % 2 == 1 ? size * 0.75 : size),
            part));
    }

    [GeneratedRegex(@"_\{([^}]*)\}")]
    private static partial Regex Subscript();
}
