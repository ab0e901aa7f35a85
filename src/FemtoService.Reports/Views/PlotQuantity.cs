namespace FemtoService.Reports.Views;

/// <summary>`normalized` is K, `cumulant` is κ, and `density` is the density within events.</summary>
internal enum PlotQuantity
{
    Normalized,
    Cumulant,
    Density,
}
