using OxyPlot;

namespace FemtoService.Reports.Plots;

/// <summary>The values at the edges of a frame. OxyPlot's own limits would ignore the error bars.</summary>
internal sealed record PanelView(double Left, double Right, double Bottom, double Top)
{
    // A curve may rise above the points by this share of their span, as toward Q = 0.
    private const double CurveRoom = 0.4;

    public static PanelView Of(PointPanel panel) => Of(panel, [panel]);

    /// <param name="panel">Gives the horizontal range.</param>
    /// <param name="row">The panels that share its vertical range.</param>
    public static PanelView Of(PointPanel panel, IReadOnlyList<PointPanel> row)
    {
        var (left, right) = Across(panel);
        var heights = row.SelectMany(Heights).DefaultIfEmpty().ToList();
        var (low, high) = (heights.Min(), heights.Max());
        var span = high > low ? high - low : high != 0 && panel.Baseline is null ? 0.2 * Math.Abs(high) : 1;
        var curves = row.SelectMany(each => each.Series).SelectMany(series => series.Curve)
            .Where(point => point.IsFitted && point.At < right);
        high = Math.Min(curves.Select(point => point.Value).Append(high).Max(), high + CurveRoom * span);

        var (bottom, top) = (panel.Limits.YMin ?? low - 0.08 * span, panel.Limits.YMax ?? high + 0.08 * span);

        // One limit alone can lie beyond all the points.
        return bottom < top ? new(left, right, bottom, top)
            : panel.Limits.YMax is null ? new(left, right, bottom, bottom + Math.Max(span, Math.Abs(bottom)))
            : new(left, right, top - Math.Max(span, Math.Abs(top)), top);
    }

    /// <summary>Whether nothing is drawn in a part of the frame, given as shares of it from the upper left.</summary>
    public bool IsClear(PointPanel panel, OxyRect part) => !Marks(panel, part).Any(mark =>
        Depth(mark.High) < part.Bottom && Depth(mark.Low) > part.Top);

    /// <summary>The top at which everything lies below a part of the frame.</summary>
    public double TopBelow(PointPanel panel, OxyRect part) => panel.Limits.YMax is not null ? Top : Marks(panel, part)
        .Select(mark => Bottom + (Math.Min(mark.High, Top) - Bottom) / (1 - Math.Min(part.Bottom, 0.5)))
        .Append(Top).Max();

    private static (double Left, double Right) Across(PointPanel panel)
    {
        if (panel.IsOfMeans && panel.Points.Select(point => point.Center).Distinct().ToList() is [_, _, ..] centers)
        {
            var room = 0.12 * (centers.Max() - centers.Min());
            return (centers.Min() - room, centers.Max() + room);
        }

        var bins = panel.XAxis.Bins.Concat(panel.Points.Select(point => (point.Low, point.High)))
            .DefaultIfEmpty((Low: 0, High: 1));
        var (left, right) = (bins.Min(bin => bin.Low), panel.Limits.XMax ?? bins.Max(bin => bin.High));
        var margin = panel.XAxis.WholeField is null ? 0 : 0.015 * (right - left);
        return (left - margin, right + margin);
    }

    /// <summary>The error bar of a doubtful fit may leave the frame, lest it hide the trend of the others.</summary>
    private static IEnumerable<double> Heights(PointPanel panel)
    {
        var (right, hasSoundPoint) = (Across(panel).Right, panel.Points.Any(point => !point.IsDoubtful));
        var ofPoints =
            from point in panel.Points
            where point.Low < right
            let reach = point.IsDoubtful && hasSoundPoint ? 0 : point.Reach
            from height in new[] { point.Value - reach, point.Value + reach }
            select height;
        var aroundBand = 1.6 * panel.Band ?? 0;
        return panel.Baseline is { } line ? [line - aroundBand, line + aroundBand, .. ofPoints] : ofPoints;
    }

    private double Depth(double value) => (Top - value) / (Top - Bottom);

    /// <summary>The vertical extent of all that is drawn above or below a part of the frame.</summary>
    private IEnumerable<(double Low, double High)> Marks(PointPanel panel, OxyRect part)
    {
        bool IsWithin(double x) =>
            (x - Left) / (Right - Left) is var share && share >= part.Left && share <= part.Right;

        return
        [
            .. panel.Points.Where(point => IsWithin(point.Center))
                .Select(point => (point.Value - point.Reach, point.Value + point.Reach)),
            .. panel.Series.SelectMany(series => series.Curve).Where(point => IsWithin(point.At))
                .Select(point => (point.Value, point.Value)),
            .. panel.Baseline is { } line ? [(line, line)] : Array.Empty<(double, double)>(),
        ];
    }
}
