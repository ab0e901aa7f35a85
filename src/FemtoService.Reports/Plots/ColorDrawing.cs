using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace FemtoService.Reports.Plots;

internal static class ColorDrawing
{
    private const int Shades = 51;

    // Blue to red through white, which also color-blind readers see as two sides of zero.
    private static readonly OxyPalette Diverging = OxyPalette.Interpolate(
        Shades, OxyColor.Parse("#1B4F9C"), OxyColors.White, OxyColor.Parse("#B3400E"));

    public static void AddTo(PlotModel model, ColorMap map)
    {
        var table = map.Table;
        var values = map.Column.Values;
        foreach (var (axis, position) in table.Axes.Zip([AxisPosition.Bottom, AxisPosition.Left]))
        {
            model.Axes.Add(PlotSvg.Axis(position, axis.Label, axis.Bins[0].Low, axis.Bins[^1].High));
        }

        var largest = values.Max(value => Math.Abs(value ?? 0)) is > 0 and var found ? found : 1;
        var isSigned = values.Any(value => value < 0);
        var scale = new LinearColorAxis
        {
            Position = AxisPosition.Right,
            AxisDistance = 8,
            MajorTickSize = 18,
            TickStyle = TickStyle.None,
            AxisTickToLabelDistance = 22,
            Minimum = isSigned ? -largest : 0,
            Maximum = largest,
            Palette = isSigned ? Diverging : OxyPalettes.Viridis(Shades),
            LabelFormatter = Frame.TickLabel,
        };
        model.Axes.Add(scale);
        foreach (var (row, value) in values.Index())
        {
            var x = table.BinOf(row, 0);
            var y = table.BinOf(row, 1);
            var shade = (int)(Shades * ((value ?? 0) - scale.Minimum) / (scale.Maximum - scale.Minimum));
            model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = x.Low,
                MaximumX = x.High,
                MinimumY = y.Low,
                MaximumY = y.High,
                Fill = value is null ? OxyColors.Silver : scale.Palette.Colors[Math.Min(shade, Shades - 1)],
                Layer = AnnotationLayer.BelowAxes,
            });
        }
    }
}
