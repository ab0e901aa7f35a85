using OxyPlot;

namespace FemtoService.Reports.Plots;

/// <summary>One row of a plot's panels, with any legend above them and any lower frames.</summary>
internal sealed class PanelRow
{
    private const double LowerHeight = 110;
    private const double LegendGap = 6;

    private readonly List<(Panel Panel, Frame Frame)> _frames = [];
    private readonly Legend? _legend;
    private readonly ScreenPoint _legendCorner;
    private readonly double? _legendWidth;

    /// <param name="plot">The whole plot.</param>
    /// <param name="first">The place of the row's first panel in it.</param>
    /// <param name="legend">Null if the row needs none of its own.</param>
    /// <param name="grid">Where the frames stand across the picture.</param>
    /// <param name="top">Where the row begins.</param>
    public PanelRow(Plot plot, int first, Legend? legend, PanelGrid grid, double top)
    {
        var panels = plot.Panels.Skip(first).Take(plot.Columns).ToList();
        var inCorner = plot.Panels is [PointPanel only] && legend is not null
            ? new PointDrawing(only, new(grid.AreaOf(0, top), PanelView.Of(only))).CornerFor(legend.SizeAsList)
            : null;
        (_legend, _legendCorner) = (legend, inCorner ?? new(grid.Left, top));
        if (inCorner is null && legend?.HeightInLines(grid.Width) is > 0 and var height)
        {
            _legendWidth = grid.Width;
            top += height + LegendGap;
        }

        var views = ViewsOf(panels, plot.SharesAxes, grid);
        var lowers = panels.Select(panel => (panel as PointPanel)?.Lower).ToList();
        foreach (var (column, panel) in panels.Index())
        {
            var frame = new Frame(grid.AreaOf(column, top), views[column])
            {
                LabelsX = !plot.SharesAxes || first + column + plot.Columns >= plot.Panels.Count,
                LabelsY = !plot.SharesAxes || column == 0,
                TouchesRight = plot.SharesAxes && column < plot.Columns - 1,
                TouchesAbove = plot.SharesAxes && first > 0,
                TitleDistance = grid.TitleDistance,
            };
            _frames.Add((panel, frame with { LabelsX = frame.LabelsX && lowers[column] is null }));
            if (lowers[column] is { } lower)
            {
                var view = PanelView.Of(lower, plot.SharesAxes ? [.. lowers.OfType<PointPanel>()] : [lower]);
                _frames.Add((lower, frame with
                {
                    Area = new(frame.Area.Left, frame.Area.Bottom, frame.Area.Width, LowerHeight),
                    View = view with { Left = frame.View.Left, Right = frame.View.Right },
                    TouchesAbove = true,
                }));
            }
        }

        var isLast = first + plot.Columns >= plot.Panels.Count;
        var margin = isLast || !plot.SharesAxes ? Frame.BottomMargin + 4 : 0;
        Bottom = _frames.Max(each => each.Frame.Area.Bottom) + margin;
    }

    public double Bottom { get; }

    public double NeededDistance => _frames.Max(each => each.Frame.NeededDistance);

    public void Draw(IRenderContext canvas)
    {
        foreach (var (panel, frame) in _frames)
        {
            if (panel is ColorMap map)
            {
                ColorDrawing.Draw(canvas, map, frame);
            }
            else
            {
                new PointDrawing((PointPanel)panel, frame).Draw(canvas);
            }
        }

        if (_legendWidth is { } width)
        {
            _legend!.DrawInLines(canvas, _legendCorner, width);
        }
        else
        {
            _legend?.DrawAsList(canvas, _legendCorner);
        }
    }

    /// <summary>Each leaves room for its heading.</summary>
    private static List<PanelView> ViewsOf(List<Panel> panels, bool sharesAxes, PanelGrid grid)
    {
        PanelView ViewOf(PointPanel panel)
        {
            var view = PanelView.Of(panel, sharesAxes ? [.. panels.Cast<PointPanel>()] : [panel]);
            var drawing = new PointDrawing(panel, new(grid.AreaOf(0, 0), view));
            return panel.Heading is [] ? view : view with { Top = view.TopBelow(panel, drawing.HeadingPart) };
        }

        var views = panels.ConvertAll(panel =>
            panel is ColorMap map ? ColorDrawing.ViewOf(map) : ViewOf((PointPanel)panel));
        return sharesAxes ? views.ConvertAll(view => view with { Top = views.Max(each => each.Top) }) : views;
    }
}
