using FemtoService.Engine.Variables;

namespace FemtoService.Reports.Results;

/// <summary>The quantity along an axis.</summary>
internal class AxisName(VariableAxis axis)
{
    /// <summary>As on a plot, with a subscript written as in TeX.</summary>
    /// <example>p_{T}</example>
    public string Symbol { get; } = axis.Symbol;

    /// <summary>Its unit; null if it has none.</summary>
    /// <example>GeV</example>
    public string? Unit { get; } = axis.Unit;
}
