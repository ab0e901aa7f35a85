namespace FemtoService.Engine.Variables;

/// <summary>What one axis of a histogram shows.</summary>
/// <param name="Symbol">As on a plot, with a subscript written _{so}.</param>
/// <param name="Unit">Null if it has none.</param>
internal sealed record VariableAxis(string Symbol, string? Unit)
{
    /// <summary>The number of equal bins that the axis has unless a spec gives others.</summary>
    public int Bins { get; init; }

    /// <summary>Where those bins begin; null for a quantity that is never negative.</summary>
    public double? Min { get; init; }

    /// <summary>Where those bins end.</summary>
    public double Max { get; init; }
}
