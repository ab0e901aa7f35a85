using System.Xml;
using System.Xml.Linq;
using FemtoService.Reports.Tables;
using OxyPlot;

namespace FemtoService.Reports.Plots;

/// <summary>
/// OxyPlot's SVG output with better text. Its own cuts off labels that it has measured too short, aligns them by an
/// attribute that slide programs ignore, and places each subscript by a guess at the viewer's font.
/// </summary>
internal sealed class SvgCanvas : SvgRenderContext
{
    private readonly CancellationToken _token;

    private SvgCanvas(Stream stream, PlotDrawing drawing, CancellationToken token)
        : base(stream, drawing.Width, drawing.Height, false, new PdfRenderContext(1, 1, default), OxyColors.White) =>
        _token = token;

    public static void Write(Plot plot, Stream output, CancellationToken token)
    {
        var drawing = new PlotDrawing(plot);
        var svg = Draw(drawing, token);
        var names = svg.Name.Namespace;
        svg.SetAttributeValue("width", drawing.Width);
        svg.SetAttributeValue("height", drawing.Height);
        svg.SetAttributeValue("viewBox", $"0 0 {drawing.Width} {drawing.Height}");
        svg.AddFirst(
            new XElement(names + "title", plot.Summary),
            plot.Warnings is [] ? null : new XElement(names + "desc", plot.AllWarnings));
        foreach (var text in svg.Descendants(names + "text").ToList())
        {
            text.SetAttributeValue("dominant-baseline", null);
            text.SetAttributeValue("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif");
            text.ReplaceNodes([.. Spans(text)]);

            // Out of its clipping group, so that a wider font cannot turn N = 2–129 into N = 2–12.
            text.Remove();
            svg.Add(text);
        }

        using var writer = new StreamWriter(output, leaveOpen: true);
        using (var xml = XmlWriter.Create(writer, new XmlWriterSettings { OmitXmlDeclaration = true }))
        {
            svg.WriteTo(xml);
        }

        writer.Write('\n');
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        PlotText.Measure(text, fontSize);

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
        var baseline = PlotText.Baseline(p, fontSize, rotate, valign);
        base.DrawText(
            baseline, text, c, fontFamily, fontSize, fontWeight, rotate, halign, VerticalAlignment.Bottom, null);
    }

    private static XElement Draw(PlotDrawing drawing, CancellationToken token)
    {
        using var stream = new MemoryStream();
        using var canvas = new SvgCanvas(stream, drawing, token);
        drawing.Draw(canvas);
        canvas.Complete();
        canvas.Flush();
        stream.Position = 0;
        return XElement.Load(stream);
    }

    private static IEnumerable<XNode> Spans(XElement text)
    {
        var (size, lastDrop) = ((double)text.Attribute("font-size")!, 0.0);
        foreach (var (piece, drop) in Markup.Runs(text.Value))
        {
            yield return (drop, lastDrop) is (0, 0) ? new XText(piece) : new XElement(
                text.Name.Namespace + "tspan",
                new XAttribute("dy", Math.Round((drop - lastDrop) * size, 2)),
                new XAttribute("font-size", drop == 0 ? size : size * Markup.ScriptSize),
                piece);
            lastDrop = drop;
        }
    }
}
