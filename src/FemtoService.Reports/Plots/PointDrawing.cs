using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace FemtoService.Reports.Plots;

internal static class PointDrawing
{
    // That of a systematic error, as a share of the frame.
    private const double BoxWidth = 0.025;

    // Okabe and Ito's colors, which stay apart under color blindness; without their yellow, which fades on white.
    private static readonly OxyColor[] Colors =
        [.. "#0072B2 #D55E00 #009E73 #CC79A7 #000000 #E69F00 #56B4E9".Split(' ').Select(OxyColor.Parse)];

    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static void AddTo(PlotModel model, PointPlot plot)
    {
        var view = View.Of(plot);
        var across = PlotSvg.Axis(AxisPosition.Bottom, plot.XAxis.Label, view.Left, view.Right);
        across.MinimumMajorStep = across.MinimumMinorStep = plot.XAxis.IsWhole ? 1 : 0;
        model.Axes.Add(across);
        model.Axes.Add(PlotSvg.Axis(AxisPosition.Left, plot.YLabel, view.Bottom, view.Top));
        model.Annotations.Add(new LineAnnotation
        {
            Type = LineAnnotationType.Horizontal,
            Y = plot.Baseline,
            Color = OxyColors.Gray,
            LineStyle = LineStyle.Dash,
            Layer = AnnotationLayer.BelowSeries,
        });

        foreach (var index in Enumerable.Range(0, plot.Series.Count))
        {
            Add(model, plot, index, view);
        }

        if (plot.Series.All(series => series.Points.Count == 0))
        {
            model.Annotations.Add(new TextAnnotation
            {
                Text = "Too few tracks or events to show anything",
                TextPosition = new((view.Left + view.Right) / 2, (view.Bottom + 2 * view.Top) / 3),
                StrokeThickness = 0,
            });
        }

        List<string> labels = [.. plot.Series.Select(series => series.Label)];
        if (plot.Series.Any(series => series.Points.Any(point => point.Error is null)))
        {
            labels.Add("no error estimate");
            model.Series.Add(Crosses(OxyColors.Gray, [], labels[^1]));
        }

        if (plot.Series.Any(series => series.Points.Any(point => point.IsDoubtful)))
        {
            labels.Add("hollow: doubtful fit");
            model.Series.Add(Symbols(MarkerType.Circle, 3.8, OxyColors.Gray, isHollow: true, labels[^1]));
        }

        if (plot.Series.Any(series => series.Points.Any(point => point.Systematic > 0)))
        {
            labels.Add("systematic error");
            model.Series.Add(Symbols(MarkerType.Square, 6, OxyColors.LightGray, isHollow: false, labels[^1]));
        }

        foreach (var note in plot.Notes)
        {
            labels.Add(note);
            model.Series.Add(new LineSeries { Title = SvgCanvas.Label(note), Color = OxyColors.Transparent });
        }

        model.Legends.Add(LegendClearOfPoints(plot, view, labels));
    }

    private static void Add(PlotModel model, PointPlot plot, int index, View view)
    {
        var series = plot.Series[index];
        var color = Colors[series.Style % Colors.Length];
        var isBinned = plot.XAxis.WholeField is null;

        var shift = isBinned ? plot.Spread * ((index + 0.5) / plot.Series.Count - 0.5) : 0;
        double X(PlotPoint point) => point.Center + shift * (point.High - point.Low);
        foreach (var point in series.Points.Where(point => point.Systematic > 0 && point.Low < view.Right))
        {
            var half = Math.Min(BoxWidth * (view.Right - view.Left), 0.8 * (point.High - point.Low)) / 2;
            model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = X(point) - half,
                MaximumX = X(point) + half,
                MinimumY = point.Value - point.Systematic!.Value,
                MaximumY = point.Value + point.Systematic.Value,
                Fill = OxyColor.FromAColor(60, color),
                Layer = AnnotationLayer.BelowSeries,
            });
        }

        if (series.IsJoined)
        {
            var line = new LineSeries { Color = OxyColor.FromAColor(140, color), StrokeThickness = 1 };
            line.Points.AddRange(series.Points.Select(point => new DataPoint(X(point), point.Value)));
            model.Series.Add(line);
        }

        foreach (var isSolid in series.Curve.Count > 0 ? [false, true] : Array.Empty<bool>())
        {
            var curve = new LineSeries
            {
                Color = plot.Series.Count == 1 ? Colors[1] : color,
                LineStyle = isSolid ? LineStyle.Solid : LineStyle.Dot,
                StrokeThickness = isSolid ? 2 : 1.2,
            };
            curve.Points.AddRange(series.Curve.Select(each =>
                each.IsFitted || !isSolid ? new DataPoint(X(each.Point), each.Point.Value) : DataPoint.Undefined));
            model.Series.Add(curve);
        }

        var bars = new LineSeries { Color = color, StrokeThickness = 1.4, MinimumSegmentLength = 0 };
        var shape = Markers[series.Style % Markers.Length];
        var size = series.Points.Count > 80 ? 2.5 : 3.8;
        var markers = Symbols(shape, size, color, series.IsHollow, SvgCanvas.Label(series.Label));
        var doubtful = Symbols(shape, size, color, isHollow: true, title: null);
        foreach (var point in series.Points.Where(point => point.Error is not null))
        {
            var x = X(point);
            var y = point.Value;
            var error = point.Error!.Value;
            (point.IsDoubtful ? doubtful : markers).Points.Add(new ScatterPoint(x, y));
            bars.Points.AddRange(error > 0 ? [new(x, y - error), new(x, y + error), DataPoint.Undefined] : []);
            if (isBinned && plot.Series.Count == 1)
            {
                bars.Points.AddRange([new(point.Low, y), new(point.High, y), DataPoint.Undefined]);
            }
        }

        model.Series.Add(bars);
        model.Series.Add(markers);
        model.Series.Add(doubtful);
        model.Series.Add(Crosses(
            color, series.Points.Where(point => point.Error is null).Select(p => new ScatterPoint(X(p), p.Value))));
    }

    private static ScatterSeries Symbols(MarkerType shape, double size, OxyColor color, bool isHollow, string? title) =>
        new()
        {
            Title = title,
            MarkerType = shape,
            MarkerSize = size,
            MarkerFill = isHollow ? OxyColors.White : color,
            MarkerStroke = color,
            MarkerStrokeThickness = isHollow ? 1.2 : 0,
        };

    private static ScatterSeries Crosses(OxyColor color, IEnumerable<ScatterPoint> points, string? title = null)
    {
        var crosses = new ScatterSeries
        {
            Title = title,
            MarkerType = MarkerType.Cross,
            MarkerSize = 4.5,
            MarkerStroke = color,
            MarkerStrokeThickness = 1.2,
        };
        crosses.Points.AddRange(points);
        return crosses;
    }

    private static Legend LegendClearOfPoints(PointPlot plot, View view, List<string> labels)
    {
        // Its size as a share of the frame, a little overestimated.
        var width = (60 + 8.5 * labels.Select(label => label.Length).DefaultIfEmpty().Max()) / (PlotSvg.Width - 130);
        var height = (30 + 21.0 * labels.Count) / (PlotSvg.Height - 150);
        bool IsClear(bool isTop, bool isRight) => width < 1 && !plot.Series.SelectMany(each => each.Points).Any(point =>
        {
            var x = (point.Center - view.Left) / (view.Right - view.Left);
            var y = (point.Value + (isTop ? 1 : -1) * point.Reach - view.Bottom) / (view.Top - view.Bottom);
            return x <= 1 && (isRight ? 1 - x : x) < width && (isTop ? 1 - y : y) < height;
        });

        LegendPosition? corner = IsClear(isTop: true, isRight: true) ? LegendPosition.TopRight
            : IsClear(isTop: false, isRight: true) ? LegendPosition.BottomRight
            : IsClear(isTop: true, isRight: false) ? LegendPosition.TopLeft
            : null;
        return new Legend
        {
            LegendFontSize = 15,
            LegendLineSpacing = 3,
            LegendPosition = corner ?? LegendPosition.TopCenter,
            LegendPlacement = corner is null ? LegendPlacement.Outside : LegendPlacement.Inside,
            LegendOrientation = corner is null ? LegendOrientation.Horizontal : LegendOrientation.Vertical,
        };
    }

    /// <summary>OxyPlot's own limits would ignore the error bars.</summary>
    private sealed record View(double Left, double Right, double Bottom, double Top)
    {
        public static View Of(PointPlot plot)
        {
            var points = plot.Series.SelectMany(series => series.Points).ToList();
            var bins = plot.XAxis.Bins.Concat(points.Select(point => (point.Low, point.High))).DefaultIfEmpty((0, 1));
            var left = bins.Min(bin => bin.Item1);
            var right = plot.Limits.XMax ?? bins.Max(bin => bin.Item2);
            var margin = plot.XAxis.WholeField is null ? 0 : 0.015 * (right - left);
            left = left - margin;
            right = right + margin;
            double[] heights =
            [
                plot.Baseline,
                .. points.Where(point => point.Low < right)
                    .SelectMany(point => new[] { point.Value - point.Reach, point.Value + point.Reach }),
            ];
            var span = heights.Max() > heights.Min() ? heights.Max() - heights.Min() : 1;
            var bottom = heights.Min() - 0.06 * span;
            var top = heights.Max() + 0.08 * span;
            bottom = plot.Limits.YMin ?? bottom;
            top = plot.Limits.YMax ?? top;

            // One limit alone can lie beyond all the points.
            return bottom < top ? new(left, right, bottom, top)
                : plot.Limits.YMax is null ? new(left, right, bottom, bottom + Math.Max(span, Math.Abs(bottom)))
                : new(left, right, top - Math.Max(span, Math.Abs(top)), top);
        }
    }
}
