namespace FemtoService.Reports.Views;

/// <summary>
/// `normalized` is K, `cumulant` is κ, `density` is the density within events, and `correlation` is C = 1 + K.
/// </summary>
internal enum PlotQuantity
{
    Normalized,
    Cumulant,
    Density,
    Correlation,
}
