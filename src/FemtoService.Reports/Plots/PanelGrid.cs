using OxyPlot;

namespace FemtoService.Reports.Plots;

/// <summary>The size of a plot's frames, and where they stand across the picture. All sizes are in pixels.</summary>
/// <param name="plot">Gives the number of columns.</param>
/// <param name="titleDistance">That of the vertical axes' titles from their frames.</param>
internal sealed class PanelGrid(Plot plot, double titleDistance)
{
    private const double RightMargin = 26;

    public double TitleDistance => titleDistance;

    /// <summary>Where the first frame begins.</summary>
    public double Left => titleDistance + 22;

    /// <summary>From there to the end of the last frame.</summary>
    public double Width => AreaOf(plot.Columns - 1, 0).Right - Left;

    public double PictureWidth => Left + Width + RightMargin + ScaleWidth;

    private double ScaleWidth => plot.Panels[0] is ColorMap ? ColorDrawing.ScaleWidth : 0;

    private OxySize FrameSize => (plot.Columns, plot.Panels.Count) switch
    {
        (1, 1) => new(800 - Left - RightMargin - ScaleWidth, 410),
        (1, _) => new(800 - Left - RightMargin, 230),
        (2, _) => new(400, 290),
        (3, <= 3) => new(340, 320),
        (3, _) => new(340, 230),
        (4, _) => new(270, 230),
        _ => new(230, 200),
    };

    public OxyRect AreaOf(int column, double top) =>
        new(new ScreenPoint(Left + column * (FrameSize.Width + (plot.SharesAxes ? 0 : Left + 12)), top), FrameSize);
}
