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
        var slices = parts.Select(part => part.Slice).Where(slice => slice is not null).Distinct().DefaultIfEmpty().ToList();
        var projections = parts.Select(part => part.Projection).Distinct().ToList();
        SplitsProjections = layout != PlotLayout.Overlay && projections.Count > 1;
        var isCrowded = (ranges.Count > 1 && slices.Count > 1) || parts.Count > projections.Count * PointPanel.MaxSeries;
        SplitsRanges = layout == PlotLayout.Panels || (layout is null && isCrowded);

        List<Cell> all =
        [
            .. from range in SplitsRanges ? ranges : [null]
               from slice in SplitsRanges ? slices : [null]
               from projection in SplitsProjections ? projections : [null]
               select new Cell(slice, parts.FindAll(part => part.IsIn(slice)
                   && (!SplitsRanges || part.Of.Asked == range)
                   && (!SplitsProjections || part.Projection == projection))),
        ];
        all.RemoveAll(cell => cell.Parts is []);
        Cells = [.. all.Take(Plot.MaxPanels).Select(cell => cell with { Parts = [.. cell.Parts.Take(PointPanel.MaxSeries)] })];
        var fullest = all.Max(cell => cell.Parts.Count);
        var excess = all.Count > Plot.MaxPanels ? $"{Plot.MaxPanels} panels, not {all.Count}"
            : fullest > PointPanel.MaxSeries ? $"{PointPanel.MaxSeries} series in a frame, not {fullest}"
            : null;
        if (excess is not null && parts.DistinctBy(part => (part.Of.Analysis.Id, part.Of.Asked, part.Of.Correction)).Count() > 1)
        {
            throw new FaultsException(
                slices is [null] ? "projection" : "slice", $"A plot holds up to {excess}. Choose one, or fewer ranges.");
        }

        IsCutShort = excess is not null;
        Columns = SplitsProjections ? projections.Count
            : ranges.Count > 1 && slices.Count is > 1 and <= MostColumns && SplitsRanges ? slices.Count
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

    /// <param name="Slice">Null if it holds all.</param>
    /// <param name="Parts">Its series.</param>
    public sealed record Cell(string? Slice, List<PlotPart> Parts);
}
