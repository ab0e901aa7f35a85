using OxyPlot;
using OxyPlot.Series;

namespace FemtoService.Reports.Plots;

/// <summary>A marker, the same in a frame and in its legend.</summary>
internal sealed record Symbol(MarkerType Shape, OxyColor Color, bool IsHollow = false, double Size = 3.8)
{
    // Okabe and Ito's colors, which stay apart under color blindness; without their yellow, which fades on white.
    private static readonly OxyColor[] Colors =
        [.. "#0072B2 #D55E00 #009E73 #CC79A7 #000000 #E69F00 #56B4E9".Split(' ').Select(OxyColor.Parse)];

    private static readonly MarkerType[] Shapes =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    /// <summary>That of a fitted curve, which stands out from the first series.</summary>
    public static OxyColor CurveColor => Colors[1];

    // A hollow one must not hide a point that it agrees with.
    private OxyColor Fill => IsHollow ? OxyColors.Undefined : Color;

    private double Outline => IsHollow ? 1.2 : 0;

    public static Symbol Of(PointSeries series) =>
        new(Shapes[series.Style % Shapes.Length], Colors[series.Style % Colors.Length], series.IsHollow);

    /// <summary>For a point without an error estimate.</summary>
    public static Symbol Cross(OxyColor color) => new(MarkerType.Cross, color, IsHollow: true, Size: 4.5);

    public ScatterSeries At(IEnumerable<ScatterPoint> points)
    {
        var series = new ScatterSeries
        {
            MarkerType = Shape,
            MarkerSize = Size,
            MarkerFill = Fill,
            MarkerStroke = Color,
            MarkerStrokeThickness = Outline,
        };
        series.Points.AddRange(points);
        return series;
    }

    public void Draw(IRenderContext canvas, ScreenPoint at) =>
        canvas.DrawMarker(at, Shape, null, Size, Fill, Color, Outline, EdgeRenderingMode.Automatic);
}
