using System.Xml;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;

namespace FemtoService.Reports.Plots;

/// <summary>The frame, text and output that all plots share.</summary>
internal static class PlotSvg
{
    public const int Width = 800;
    public const int Height = 560;

    public static void Write(Plot plot, TextWriter output, CancellationToken token)
    {
        var svg = plot is PanelGrid grid ? Draw(grid, token) : Draw(plot, token);
        var (width, height) = ((int)svg.Attribute("width")!, (int)svg.Attribute("height")!);
        Sized(svg, width, height + WarningStrip.AddTo(svg, plot.Warnings, width, top: height));
        using (var xml = XmlWriter.Create(output, new XmlWriterSettings { OmitXmlDeclaration = true }))
        {
            svg.WriteTo(xml);
        }

        output.Write('\n');
    }

    private static XElement Draw(PanelGrid grid, CancellationToken token)
    {
        var panels = grid.Panels.Select(panel => Draw(panel, token)).ToList();
        foreach (var (index, panel) in panels.Index())
        {
            panel.SetAttributeValue("x", index % 2 * Width);
            panel.SetAttributeValue("y", index / 2 * Height);

            // Each panel numbers its clipping paths from 1.
            foreach (var link in panel.Descendants().Attributes().Where(a => a.Name.LocalName is "id" or "clip-path"))
            {
                link.Value = link.Value.Replace("clipPath", $"panel{index}clip");
            }
        }

        var title = new XElement(panels[0].Elements().First());
        return Sized(new XElement(panels[0].Name, title, panels), 2 * Width, (panels.Count + 1) / 2 * Height);
    }

    private static XElement Sized(XElement svg, int width, int height)
    {
        svg.SetAttributeValue("width", width);
        svg.SetAttributeValue("height", height);
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        return svg;
    }

    private static XElement Draw(Plot plot, CancellationToken token)
    {
        var model = new PlotModel
        {
            Title = Plot.Literal(plot.Title, 64),
            Subtitle = Plot.Literal(plot.Subtitle, 104),
            DefaultFontSize = 16,
            TitleFontSize = 19,
            SubtitleFontSize = 14,
            SubtitleColor = OxyColor.FromRgb(80, 80, 80),
            ClipTitle = false,
            Background = OxyColors.White,
            Padding = new OxyThickness(16, 12, 28, 12),
        };
        switch (plot)
        {
            case PointPlot points:
                PointDrawing.AddTo(model, points);
                break;
            case ColorMap map:
                ColorDrawing.AddTo(model, map);
                break;
        }

        var svg = Sized(SvgCanvas.Draw(model, Width, Height, token), Width, Height);
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", $"{model.Title}. {model.Subtitle}"));
        return svg;
    }

    public static LinearAxis Axis(AxisPosition position, string title, double min, double max) => new()
    {
        Position = position,
        Title = SvgCanvas.Label(title),
        Minimum = min,
        Maximum = max,
        TitleFontSize = 19,
        AxisTitleDistance = 10,
        TickStyle = TickStyle.Inside,
        IntervalLength = position == AxisPosition.Bottom ? 80 : 55,
        LabelFormatter = TickLabel,
    };

    public static string TickLabel(double value) => $"{value + 0.0:g6}".Replace('-', '−');
}
