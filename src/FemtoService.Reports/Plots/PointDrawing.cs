using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace FemtoService.Reports.Plots;

/// <summary>Draws a panel of points in its frame.</summary>
internal sealed class PointDrawing(PointPanel panel, Frame frame)
{
    private const double HeadingSize = 15;
    private const double Inset = 13;

    // In pixels.
    private const double BoxWidth = 14;
    private const double Stagger = 28;

    // The share of a bin over which series stand side by side, so that no error bar hides another.
    private const double Spread = 0.5;

    /// <summary>The part of the frame that the heading takes, as shares of it.</summary>
    public OxyRect HeadingPart
    {
        get
        {
            var width = (panel.Heading.Max(line => PlotText.Width(line, HeadingSize)) + 2 * Inset) / frame.Area.Width;
            var height = panel.Heading.Count * HeadingSize * PlotText.LineHeight + Inset + 6;
            return new(1 - width, 0, width, height / frame.Area.Height);
        }
    }

    private PanelView View => frame.View;

    private bool IsBinned => panel is { XAxis.WholeField: null, IsOfMeans: false };

    /// <summary>Where a list of some size hides nothing, if there is such a corner.</summary>
    public ScreenPoint? CornerFor(OxySize list)
    {
        const double Room = Inset + 8;
        var area = frame.Area;
        var (width, height) = ((list.Width + Room + 8) / area.Width, (list.Height + Room) / area.Height);
        OxyRect[] corners =
            [new(1 - width, 0, width, height), new(1 - width, 1 - height, width, height), new(0, 0, width, height)];
        return corners.Where(part => width < 1 && height < 1 && panel.Heading is [] && View.IsClear(panel, part))
            .Select(part => (ScreenPoint?)new ScreenPoint(
                part.Left == 0 ? area.Left + Room : area.Right - Room - list.Width,
                part.Top == 0 ? area.Top + Inset : area.Bottom - Inset - list.Height))
            .FirstOrDefault();
    }

    public void Draw(IRenderContext canvas)
    {
        frame.Draw(canvas, panel.XAxis, panel.YLabel, Fill);
        foreach (var (index, line) in panel.Heading.Index())
        {
            var width = frame.Area.Width - 2 * Inset;
            var size = Math.Clamp(Math.Floor(width / PlotText.Width(line, 1)), 10, HeadingSize);
            var y = frame.Area.Top + Inset + (index + 0.45) * HeadingSize * PlotText.LineHeight;
            canvas.Write(
                new(frame.Area.Right - Inset, y), PlotText.Cut(line, size, width), size, HorizontalAlignment.Right);
        }

        if (!panel.Points.Any())
        {
            var text = PlotText.Width(panel.WhenEmpty, HeadingSize) < frame.Area.Width ? panel.WhenEmpty : "No values";
            var at = new ScreenPoint(frame.Area.Center.X, frame.Area.Top + 0.35 * frame.Area.Height);
            canvas.Write(at, text, HeadingSize, HorizontalAlignment.Center);
        }
    }

    private static LineSeries Line(OxyColor color, double thickness, IEnumerable<DataPoint> points)
    {
        var line = new LineSeries
        {
            Color = color,
            StrokeThickness = thickness,
            MinimumSegmentLength = 0,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(points);
        return line;
    }

    private void Fill(PlotModel model)
    {
        if (panel.Baseline is { } baseline)
        {
            if (panel.Band is { } band)
            {
                model.Annotations.Add(new RectangleAnnotation
                {
                    MinimumY = baseline - band,
                    MaximumY = baseline + band,
                    Fill = OxyColor.FromRgb(236, 236, 236),
                    Layer = AnnotationLayer.BelowAxes,
                });
            }

            var line = Line(OxyColors.Gray, 1, [new(View.Left, baseline), new(View.Right, baseline)]);
            line.LineStyle = LineStyle.Dash;
            model.Series.Add(line);
        }

        foreach (var (index, series) in panel.Series.Index())
        {
            AddCurve(model, series.Curve);
            AddPoints(model, series, (index + 0.5) / panel.Series.Count - 0.5);
        }
    }

    private static void AddCurve(PlotModel model, IReadOnlyList<CurvePoint> curve)
    {
        var whole = Line(Symbol.CurveColor, 1.2, curve.Select(point => new DataPoint(point.At, point.Value)));
        whole.LineStyle = LineStyle.Dot;
        model.Series.Add(whole);
        var fitted = curve.Select(point => point.IsFitted ? new(point.At, point.Value) : DataPoint.Undefined);
        model.Series.Add(Line(Symbol.CurveColor, 2, fitted));
    }

    /// <param name="model">Takes them.</param>
    /// <param name="series">Has them.</param>
    /// <param name="place">Its place among the series that stand side by side, from −0.5 to 0.5.</param>
    private void AddPoints(PlotModel model, PointSeries series, double place)
    {
        var isCrowded = frame.Area.Width / series.Points.Count(point => point.Low < View.Right) < 9;
        var symbol = Symbol.Of(series) with { Size = isCrowded ? 2.4 : frame.Area.Height < 150 ? 3 : 3.8 };
        var pixel = (View.Right - View.Left) / frame.Area.Width;
        var boxWidth = pixel * (panel.IsStaggered ? Math.Min(BoxWidth, Stagger / panel.Series.Count) : BoxWidth);
        double X(PlotPoint point) => point.Center
            + place * (IsBinned ? Spread * (point.High - point.Low) : panel.IsStaggered ? Stagger * pixel : 0);
        IEnumerable<ScatterPoint> Where(Func<PlotPoint, bool> holds) =>
            series.Points.Where(holds).Select(point => new ScatterPoint(X(point), point.Value));

        foreach (var point in series.Points.Where(point => point.Systematic > 0 && point.Low < View.Right))
        {
            var half = Math.Min(boxWidth, 0.8 * (point.High - point.Low)) / 2;
            model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = X(point) - half,
                MaximumX = X(point) + half,
                MinimumY = point.Value - point.Systematic!.Value,
                MaximumY = point.Value + point.Systematic.Value,
                Fill = OxyColor.FromAColor(60, symbol.Color),
                Layer = AnnotationLayer.BelowSeries,
            });
        }

        if (series.IsJoined)
        {
            var joined = series.Points.Select(point => new DataPoint(X(point), point.Value));
            model.Series.Add(Line(OxyColor.FromAColor(140, symbol.Color), 1, joined));
        }

        model.Series.Add(Line(symbol.Color, 1.4, series.Points.SelectMany(point => Bars(point, X(point)))));
        model.Series.Add(symbol.At(Where(point => point is { Error: not null, IsDoubtful: false })));
        model.Series.Add((symbol with { IsHollow = true }).At(Where(p => p is { Error: not null, IsDoubtful: true })));
        model.Series.Add(Symbol.Cross(symbol.Color).At(Where(point => point.Error is null)));
    }

    /// <summary>Its error bar, and if it has its bin to itself, a bar across that.</summary>
    private DataPoint[] Bars(PlotPoint point, double x)
    {
        if (point.Error is not (> 0 and var error))
        {
            return [];
        }

        DataPoint[] upright = [new(x, point.Value - error), new(x, point.Value + error), DataPoint.Undefined];
        return IsBinned && panel.Series.Count == 1
            ? [.. upright, new(point.Low, point.Value), new(point.High, point.Value), DataPoint.Undefined]
            : upright;
    }
}
