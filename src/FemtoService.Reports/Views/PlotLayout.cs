namespace FemtoService.Reports.Views;

/// <summary>`panels` gives each range of N, class, slice and projection a frame, and `overlay` gives all one.</summary>
internal enum PlotLayout
{
    Panels,
    Overlay,
}
