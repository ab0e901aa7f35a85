using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Plots;

/// <param name="Label">In the legend. If it is empty, the series has no entry there.</param>
/// <param name="Style">Chooses the color and the marker together, so that either alone tells series apart.</param>
/// <param name="Points">Ascending.</param>
internal sealed record PointSeries(string Label, int Style, IReadOnlyList<PlotPoint> Points)
{
    public bool IsHollow { get; init; }

    public bool IsJoined { get; init; }

    /// <summary>A model of the points.</summary>
    public IReadOnlyList<CurvePoint> Curve { get; init; } = [];

    /// <summary>The same series, higher by some amount.</summary>
    public PointSeries Raised(double by) => this with
    {
        Points = [.. Points.Select(point => point with { Value = point.Value + by })],
        Curve = [.. Curve.Select(point => point with { Value = point.Value + by })],
    };

    public static List<PlotPoint> PointsOf(TableAxis axis, IEnumerable<double?> values, IEnumerable<double?> errors) =>
    [
        .. axis.Bins.Zip(values, errors).Where(bin => bin.Second is not null)
            .Select(bin => new PlotPoint(bin.First.Low, bin.First.High, bin.Second!.Value, bin.Third)),
    ];

    public static List<PlotPoint> PointsOf(TableAxis axis, TableColumn column) =>
    [
        .. PointsOf(axis, column.Values, column.Errors!).Zip(
            Enumerable.Range(0, column.Values.Count).Where(bin => column.Values[bin] is not null),
            (point, bin) => point with { Systematic = column.Systematic?.Total[bin] }),
    ];
}

/// <param name="Low">Where its bin begins.</param>
/// <param name="High">Where its bin ends.</param>
/// <param name="Value">Its height.</param>
/// <param name="Error">0 if it is exact; null if it has an error that could not be estimated.</param>
internal readonly record struct PlotPoint(double Low, double High, double Value, double? Error)
{
    public double Center { get; init; } = (Low + High) / 2;

    /// <summary>Whether it comes from a fit that has warnings. It is then drawn hollow.</summary>
    public bool IsDoubtful { get; init; }

    /// <summary>Its systematic error, which is drawn as a box.</summary>
    public double? Systematic { get; init; }

    /// <summary>How far its errors reach to either side.</summary>
    public double Reach => Math.Max(Error ?? 0, Systematic ?? 0);
}

/// <summary>A point of a model's curve, which is solid where it was fitted, and dotted elsewhere.</summary>
internal readonly record struct CurvePoint(double At, double Value, bool IsFitted);
