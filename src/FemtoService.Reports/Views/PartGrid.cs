using FemtoService.Engine.Specs;
using FemtoService.Reports.Plots;

namespace FemtoService.Reports.Views;

/// <summary>Shares a plot's series out among its panels.</summary>
internal sealed class PartGrid
{
    private const int MostColumns = 6;

    /// <exception cref="FaultsException">They are too many, and are not only the slices of one measurement.</exception>
    public PartGrid(List<PlotPart> parts, PlotLayout? layout)
    {
        var ranges = parts.Select(part => part.Of.Asked).Distinct().ToList();
        var slices = parts.Select(part => part.Slice).OfType<string>().Distinct().DefaultIfEmpty().ToList();
        var projections = parts.Select(part => part.Projection).Distinct().ToList();
        var isTable = ranges.Count > 1 && slices.Count > 1;
        var isCrowded = parts.Count > projections.Count * PointPanel.MaxSeries;
        SplitsProjections = layout != PlotLayout.Overlay && projections.Count > 1;
        SplitsRanges = layout == PlotLayout.Panels || (layout is null && (isTable || isCrowded));

        List<Cell> all =
        [
            .. from range in SplitsRanges ? ranges : [null]
               from slice in SplitsRanges ? slices : [null]
               from projection in SplitsProjections ? projections : [null]
               let within = parts.FindAll(part => part.IsIn(slice)
                   && (!SplitsRanges || part.Of.Asked == range)
                   && (!SplitsProjections || part.Projection == projection))
               where within.Count > 0
               select new Cell(slice, within),
        ];

        // An archive has to draw each measurement, however many slices it has.
        var excess = Excess(all);
        if (excess is not null && !AreOfOneMeasurement(parts))
        {
            throw new FaultsException(
                slices is [null] ? "projection" : "slice",
                $"A plot holds up to {excess}. Choose one, or fewer ranges.");
        }

        IsCutShort = excess is not null;
        Cells = [.. all.Take(Plot.MaxPanels).Select(cell => new Cell(cell.Slice, FirstOf(cell.Parts)))];
        Columns = SplitsProjections ? projections.Count
            : SplitsRanges && isTable && slices.Count <= MostColumns ? slices.Count
            : Cells.Count switch { <= 3 => Cells.Count, 4 => 2, <= 9 => 3, _ => 4 };
    }

    /// <summary>Row by row.</summary>
    public List<Cell> Cells { get; }

    public int Columns { get; }

    /// <summary>Whether each range of N, class and slice has its own panel.</summary>
    public bool SplitsRanges { get; }

    public bool SplitsProjections { get; }

    /// <summary>Whether the last slices are left out.</summary>
    public bool IsCutShort { get; }

    private static List<PlotPart> FirstOf(List<PlotPart> parts) => [.. parts.Take(PointPanel.MaxSeries)];

    private static bool AreOfOneMeasurement(List<PlotPart> parts) =>
        parts.DistinctBy(part => (part.Of.Analysis.Id, part.Of.Asked, part.Of.Correction)).Count() == 1;

    private static string? Excess(List<Cell> cells) => (cells.Count, cells.Max(cell => cell.Parts.Count)) switch
    {
        ( > Plot.MaxPanels and var panels, _) => $"{Plot.MaxPanels} panels, not {panels}",
        (_, > PointPanel.MaxSeries and var series) => $"{PointPanel.MaxSeries} series in a frame, not {series}",
        _ => null,
    };

    /// <param name="Slice">Null if it holds all.</param>
    /// <param name="Parts">Its series.</param>
    public sealed record Cell(string? Slice, List<PlotPart> Parts);
}
