using FemtoService.Reports.Tables;
using OxyPlot;
using SkiaSharp;

namespace FemtoService.Reports.Plots;

/// <summary>
/// Draws with Skia, in a font that is embedded in this assembly. OxyPlot's own adapter can use only the machine's.
/// </summary>
internal sealed class SkiaCanvas(SKCanvas canvas, CancellationToken token) : ClippingRenderContext, IDisposable
{
    private static readonly SKTypeface Typeface =
        SKTypeface.FromStream(typeof(SkiaCanvas).Assembly.GetManifestResourceStream("plot.ttf"));

    // What the font lacks.
    private static readonly (string Sign, string StandIn)[] StandIns =
        [("⁺", "^{+}"), ("⁻", "^{−}"), ("⟨", "‹"), ("⟩", "›"), ("⊗", "×")];

    private readonly SKPaint _paint = new();

    private readonly SKFont _font =
        new(Typeface) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
        using var path = PathOf(points, isClosed: false);
        using var dashes = dashArray is null
            ? null
            : SKPathEffect.CreateDash(Array.ConvertAll(dashArray, length => (float)(length * thickness)), 0);
        _paint.PathEffect = dashes;
        Paint(OxyColors.Undefined, stroke, thickness, paint => canvas.DrawPath(path, paint));
        _paint.PathEffect = null;
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
        using var path = PathOf(points, isClosed: true);
        Paint(fill, stroke, thickness, paint => canvas.DrawPath(path, paint));
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Paint(fill, stroke, thickness, paint => canvas.DrawOval(RectOf(rect), paint));

    /// <summary>Smoothed edges would leave seams between the bins of a color map.</summary>
    public override void DrawRectangle(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Paint(fill, stroke, thickness, paint =>
        {
            paint.IsAntialias = false;
            canvas.DrawRect(RectOf(rect), paint);
        });

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize)
    {
        var label = StandIns.Aggregate(text ?? "", (all, each) => all.Replace(each.Sign, each.StandIn));
        var runs = Markup.Runs(label).Select(run => run with { Text = run.Text.Replace(Plot.Joiner, "") }).ToList();
        SKFont FontAt(double drop)
        {
            _font.Size = (float)(fontSize * (drop == 0 ? 1 : Markup.ScriptSize));
            return _font;
        }

        var baseline = PlotText.Baseline(p, fontSize, rotation, verticalAlignment);
        var x = -runs.Sum(run => FontAt(run.Drop).MeasureText(run.Text)) * ((int)horizontalAlignment + 1) / 2;
        canvas.Save();
        canvas.Translate((float)baseline.X, (float)baseline.Y);
        canvas.RotateDegrees((float)rotation);
        foreach (var (piece, drop) in runs)
        {
            Paint(fill, OxyColors.Undefined, 0, paint =>
                canvas.DrawText(piece, x, (float)(drop * fontSize), SKTextAlign.Left, FontAt(drop), paint));
            x += FontAt(drop).MeasureText(piece);
        }

        canvas.Restore();
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        PlotText.Measure(text, fontSize);

    public void Dispose()
    {
        _paint.Dispose();
        _font.Dispose();
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        canvas.Save();
        canvas.ClipRect(RectOf(clippingRectangle));
    }

    protected override void ResetClip() => canvas.Restore();

    private static SKRect RectOf(OxyRect rect) =>
        new((float)rect.Left, (float)rect.Top, (float)rect.Right, (float)rect.Bottom);

    private static SKPath PathOf(IList<ScreenPoint> points, bool isClosed)
    {
        using var path = new SKPathBuilder();
        path.AddPoly([.. points.Select(point => new SKPoint((float)point.X, (float)point.Y))], isClosed);
        return path.Detach();
    }

    private void Paint(OxyColor fill, OxyColor stroke, double thickness, Action<SKPaint> draw)
    {
        token.ThrowIfCancellationRequested();
        foreach (var (color, isStroke) in new[] { (fill, false), (stroke, true) })
        {
            if (color.IsVisible() && (!isStroke || thickness > 0))
            {
                _paint.Color = new(color.R, color.G, color.B, color.A);
                (_paint.IsStroke, _paint.StrokeWidth, _paint.IsAntialias) = (isStroke, (float)thickness, true);
                draw(_paint);
            }
        }
    }
}
