namespace FemtoService.Engine.Fitting;

/// <summary>A fitted parameter.</summary>
public sealed record FitParameter
{
    /// <summary>
    /// `lambda`, `norm`, `alpha` and the triplets' pair term `b`, dimensionless; `radius`, or `radiusOut`, `radiusSide`
    /// and `radiusLong`, in fm; `slope`, per GeV.
    /// </summary>
    /// <example>radius</example>
    public required string Name { get; init; }

    /// <summary>Its best value.</summary>
    /// <example>1.52</example>
    public required double Value { get; init; }

    /// <summary>Its standard error from the jackknife groups, which includes the correlations between bins.</summary>
    /// <example>0.04</example>
    public required double Error { get; init; }

    /// <summary>The unit of its value and error; null if it has none.</summary>
    /// <example>fm</example>
    public string? Unit => UnitOf(Name);

    internal static bool IsRadius(string name) => name.StartsWith("radius", StringComparison.Ordinal);

    internal static string? UnitOf(string name) => IsRadius(name) ? "fm" : name == "slope" ? "1/GeV" : null;
}
