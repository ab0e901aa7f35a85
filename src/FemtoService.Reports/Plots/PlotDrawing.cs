using OxyPlot;

namespace FemtoService.Reports.Plots;

/// <summary>Lays a plot out from top to bottom: its caption, its rows of panels, and its warnings.</summary>
internal sealed class PlotDrawing
{
    private const double WarningSize = 12;
    private const int MostWarningLines = 4;

    private static readonly OxyColor Gray = OxyColor.FromRgb(80, 80, 80);

    private readonly PanelGrid _grid;
    private readonly List<(string Text, double Size, OxyColor Color, double Middle)> _caption = [];
    private readonly List<PanelRow> _rows;
    private readonly List<string> _warnings;

    public PlotDrawing(Plot plot)
    {
        // The vertical ranges do not depend on the margin, which has to clear their labels.
        _grid = new(plot, Math.Ceiling(RowsOf(plot, new(plot, 60), top: 0).Max(row => row.NeededDistance)));
        Width = (int)Math.Ceiling(_grid.PictureWidth);

        var width = Width - _grid.Left - 12;
        var title = PlotText.Cut(Plot.Literal(plot.Title, 80), 19, width);
        var top = AddCaption(plot.IsBare ? [] : [title], 19, OxyColors.Black, top: 10);
        top = AddCaption(PlotText.Wrapped(Plot.Literal(plot.Subtitle, 600), 14, width), 14, Gray, top);
        top = AddCaption(plot.Details.SelectMany(line => PlotText.Wrapped(line, 12.5, width)), 12.5, Gray, top + 1);
        _rows = RowsOf(plot, _grid, Math.Ceiling(top) + 10);

        _warnings = WarningLines(plot.IsBare ? [] : plot.Warnings);
        Height = (int)Math.Ceiling(_rows[^1].Bottom + WarningsHeight);
    }

    public int Width { get; }

    public int Height { get; }

    private double WarningsHeight => _warnings is [] ? 0 : (_warnings.Count + 0.5) * WarningSize * PlotText.LineHeight;

    public void Draw(IRenderContext canvas)
    {
        foreach (var (text, size, color, middle) in _caption)
        {
            canvas.Write(new(_grid.Left, middle), text, size, color: color);
        }

        _rows.ForEach(row => row.Draw(canvas));
        if (_warnings is [])
        {
            return;
        }

        var strip = new OxyRect(0, Height - WarningsHeight, Width, WarningsHeight);
        canvas.DrawRectangle(strip, OxyColor.Parse("#FFF4E0"), OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
        foreach (var (index, line) in _warnings.Index())
        {
            var middle = strip.Top + (index + 0.75) * WarningSize * PlotText.LineHeight;
            canvas.Write(new(8, middle), line, WarningSize, color: OxyColor.Parse("#7A3B00"));
        }
    }

    /// <summary>A row has no legend if the last one covers it.</summary>
    private static List<PanelRow> RowsOf(Plot plot, PanelGrid grid, double top)
    {
        List<PanelRow> rows = [];
        Legend? last = null;
        for (var first = 0; first < plot.Panels.Count; first += plot.Columns)
        {
            var legend = LegendAt(plot, first) is { } own && (last is null || !own.Repeats(last)) ? own : null;
            rows.Add(new(plot, first, legend, grid, rows.LastOrDefault()?.Bottom ?? top));
            last = legend ?? last;
        }

        return rows;
    }

    /// <summary>That of the row which starts with a panel. Rows that touch have one for all, above the first.</summary>
    private static Legend? LegendAt(Plot plot, int first)
    {
        var panels = plot.SharesAxes ? plot.Panels : plot.Panels.Skip(first).Take(plot.Columns);
        return plot.SharesAxes && first > 0
            ? null
            : new([.. panels.OfType<PointPanel>()], first == 0 ? plot.Notes : []);
    }

    /// <returns>Where the next line begins.</returns>
    private double AddCaption(IEnumerable<string> lines, double size, OxyColor color, double top)
    {
        foreach (var line in lines)
        {
            _caption.Add((line, size, color, top + size * PlotText.LineHeight / 2));
            top += size * PlotText.LineHeight;
        }

        return top;
    }

    /// <summary>All of them if they are short, and otherwise a line of each of the first ones.</summary>
    private List<string> WarningLines(IReadOnlyList<string> warnings)
    {
        var first = warnings.Take(MostWarningLines + 1).Select(text => $"Warning: {Plot.Literal(text, 1000)}").ToList();
        List<string> whole = [.. first.SelectMany(text => PlotText.Wrapped(text, WarningSize, Width - 16))];
        if (whole.Count <= MostWarningLines)
        {
            return whole;
        }

        var shown = first.Take(MostWarningLines - 1).Select(text => PlotText.Cut(text, WarningSize, Width - 16));
        return [.. shown, $"Read the whole text of all {warnings.Count} in this result's JSON."];
    }
}
