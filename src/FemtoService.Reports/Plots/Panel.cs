using FemtoService.Engine.Specs;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Plots;

/// <summary>One frame of a plot.</summary>
internal abstract record Panel;

/// <summary>A column of a table with two axes, as colors. Its scale shows each value plus an offset.</summary>
internal sealed record ColorMap(ResultTable Table, TableColumn Column, double Offset = 0) : Panel;

/// <summary>Points with error bars.</summary>
internal sealed record PointPanel(TableAxis XAxis, string YLabel, IReadOnlyList<PointSeries> Series) : Panel
{
    public const int MaxSeries = 12;

    /// <summary>Lines in its upper right corner.</summary>
    public IReadOnlyList<string> Heading { get; init; } = [];

    /// <summary>What there would be without correlations. It is drawn as a line, and always in view.</summary>
    public double? Baseline { get; init; } = 0;

    /// <summary>How far a gray band reaches to either side of the baseline.</summary>
    public double? Band { get; init; }

    /// <summary>In place of the limits that hold every bin and error bar.</summary>
    public PlotLimits Limits { get; init; } = new();

    /// <summary>Whether the points stand at measured means, so that the ends of their bins do not matter.</summary>
    public bool IsOfMeans { get; init; }

    /// <summary>Whether its series have the same means, and so are moved apart by a few pixels.</summary>
    public bool IsStaggered { get; init; }

    /// <summary>A low frame that is joined to its bottom, for pulls or a ratio. It has no legend of its own.</summary>
    public PointPanel? Lower { get; init; }

    /// <summary>What it says if its series have no points.</summary>
    public string WhenEmpty { get; init; } = "Too few tracks or events to show anything";

    public IEnumerable<PlotPoint> Points => Series.SelectMany(series => series.Points);
}

internal sealed record PlotLimits(double? XMax = null, double? YMin = null, double? YMax = null)
{
    public bool IsEmpty => (XMax ?? YMin ?? YMax) is null;

    public void Check(Faults faults)
    {
        faults.RequireWithin(XMax, -1e12, 1e12, "xMax");
        faults.RequireWithin(YMin, -1e12, 1e12, "yMin");
        faults.RequireWithin(YMax, -1e12, 1e12, "yMax");
        faults.Require(!(YMin >= YMax), "yMax", $"Must be above yMin ({YMin}).");
    }

    /// <exception cref="FaultsException">They leave nothing of the axis.</exception>
    public PlotLimits On(TableAxis axis) => XMax <= axis.Bins[0].Low
        ? throw new FaultsException("xMax", $"Must be above the lowest edge ({axis.Bins[0].Low}).")
        : this;
}
