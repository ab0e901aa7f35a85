using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace FemtoService.Reports.Plots;

/// <summary>Draws a color map in its frame, with its scale to the right.</summary>
internal static class ColorDrawing
{
    public const double ScaleWidth = 100;

    private const int Shades = 51;

    // Blue to red through white, which also color-blind readers see as two sides of a baseline.
    private static readonly OxyPalette Diverging = OxyPalette.Interpolate(
        Shades, OxyColor.Parse("#1B4F9C"), OxyColors.White, OxyColor.Parse("#B3400E"));

    public static PanelView ViewOf(ColorMap map)
    {
        var (across, up) = (map.Table.Axes[0].Bins, map.Table.Axes[1].Bins);
        return new(across[0].Low, across[^1].High, up[0].Low, up[^1].High);
    }

    public static void Draw(IRenderContext canvas, ColorMap map, Frame frame)
    {
        frame.Draw(canvas, map.Table.Axes[0], map.Table.Axes[1].Label, model => Fill(model, map));
        frame.WriteUpward(canvas, frame.Area.Right + ScaleWidth + 10, map.Column.Symbol);
    }

    private static void Fill(PlotModel model, ColorMap map)
    {
        var values = map.Column.Values;
        var largest = values.Max(value => Math.Abs(value ?? 0)) is > 0 and var found ? found : 1;
        var isSigned = values.Any(value => value < 0);
        var scale = new LinearColorAxis
        {
            Position = AxisPosition.Right,
            AxisDistance = 8,
            MajorTickSize = 18,
            TickStyle = TickStyle.None,
            AxisTickToLabelDistance = 22,
            Minimum = map.Offset - (isSigned ? largest : 0),
            Maximum = map.Offset + largest,
            Palette = isSigned ? Diverging : OxyPalettes.Viridis(Shades),
            LabelFormatter = Frame.TickLabel,
        };
        model.Axes.Add(scale);
        foreach (var (row, value) in values.Index())
        {
            var x = map.Table.BinOf(row, 0);
            var y = map.Table.BinOf(row, 1);
            var shade = (int)(Shades * (map.Offset + (value ?? 0) - scale.Minimum) / (scale.Maximum - scale.Minimum));
            model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = x.Low,
                MaximumX = x.High,
                MinimumY = y.Low,
                MaximumY = y.High,
                Fill = value is null ? OxyColors.Silver : scale.Palette.Colors[Math.Clamp(shade, 0, Shades - 1)],
                Layer = AnnotationLayer.BelowAxes,
            });
        }
    }
}
