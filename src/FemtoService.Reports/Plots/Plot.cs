using System.Text;
using FemtoService.Reports.Tables;

namespace FemtoService.Reports.Plots;

/// <summary>
/// What to draw. The title and subtitle are shown as they are. In labels, _{so} is a subscript, so a user's text must
/// pass through <see cref="Literal"/>.
/// </summary>
internal abstract record Plot
{
    public required string Title { get; init; }

    public required string Subtitle { get; init; }

    /// <summary>What to know before quoting it. These may hold what users typed.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Shortened to a length, on one line, and with nothing that XML or the renderer would act on.</summary>
    public static string Literal(string text, int maxLength)
    {
        static bool IsUnfit(Rune rune) =>
            Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF || SvgCanvas.IsReserved(rune.Value);

        var characters = text.EnumerateRunes().Select(rune => IsUnfit(rune) ? " " : $"{rune}").ToList();

        // Related names often differ only at the end.
        var half = maxLength / 2;
        var shown = string.Concat(
            characters.Count > maxLength ? [.. characters[..half], "…", .. characters[^(half - 1)..]] : characters);

        // An invisible joiner keeps the renderer from seeing a subscript or a superscript.
        return shown.Replace("_{", "_\u2060{").Replace("^{", "^\u2060{");
    }
}

/// <summary>Points with error bars.</summary>
internal sealed record PointPlot(TableAxis XAxis, string YLabel, IReadOnlyList<PointSeries> Series) : Plot
{
    public const int MaxSeries = 12;

    /// <summary>What there would be without correlations. It is drawn as a line, and always in view.</summary>
    public double Baseline { get; init; }

    /// <summary>In place of the limits that hold every bin and error bar.</summary>
    public PlotLimits Limits { get; init; } = new();

    /// <summary>Further lines of the legend.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The share of a bin over which series stand side by side, so that no error bar hides another.</summary>
    public double Spread { get; init; } = 0.5;
}

internal sealed record PlotLimits(double? XMax = null, double? YMin = null, double? YMax = null);

/// <param name="Label">In the legend.</param>
/// <param name="Style">Chooses the color and the marker together, so that either alone tells series apart.</param>
/// <param name="Points">Ascending.</param>
internal sealed record PointSeries(string Label, int Style, IReadOnlyList<PlotPoint> Points)
{
    public bool IsHollow { get; init; }

    public bool IsJoined { get; init; }

    /// <summary>A model of the points.</summary>
    public IReadOnlyList<CurvePoint> Curve { get; init; } = [];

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

/// <summary>A model's value in a bin. The curve is solid between fitted bins, and dashed elsewhere.</summary>
internal readonly record struct CurvePoint(PlotPoint Point, bool IsFitted)
{
    public static List<CurvePoint> Along(TableAxis axis, IReadOnlyList<double?> values, Func<int, bool> isFitted) =>
    [
        .. from bin in axis.Bins.Index()
           where values[bin.Index] != null
           select new CurvePoint(new(bin.Item.Low, bin.Item.High, values[bin.Index]!.Value, 0), isFitted(bin.Index)),
    ];
}

/// <summary>A column of a table with two axes, as colors.</summary>
internal sealed record ColorMap(ResultTable Table, TableColumn Column) : Plot;

/// <summary>Plots in one picture, two to a row.</summary>
internal sealed record PanelGrid(IReadOnlyList<Plot> Panels) : Plot
{
    public static Plot Of(IReadOnlyList<Plot> panels) =>
        panels is [var only] ? only : new PanelGrid(panels) { Title = panels[0].Title, Subtitle = panels[0].Subtitle };
}
