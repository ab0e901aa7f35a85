using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;

namespace FemtoService.Formats.Plots;

/// <summary>The frame, text and output that all plots share.</summary>
internal static class PlotSvg
{
    public const int Width = 800;
    public const int Height = 560;

    public static string Write(Plot plot)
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

        var svg = SvgCanvas.Draw(model, Width, Height);
        svg.SetAttributeValue("width", Width);
        svg.SetAttributeValue("height", Height);
        svg.SetAttributeValue("viewBox", $"0 0 {Width} {Height}");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", $"{model.Title}. {model.Subtitle}"));
        return svg.ToString(SaveOptions.DisableFormatting) + "\n";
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
