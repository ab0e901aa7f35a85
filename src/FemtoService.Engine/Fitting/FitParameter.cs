namespace FemtoService.Engine.Fitting;

/// <summary>A fitted parameter.</summary>
public sealed record FitParameter
{
    /// <summary>
    /// `lambda`, `norm`, `alpha`, `backgroundHeight` and the triplets' pair term `b`, dimensionless; `radius`, or
    /// `radiusOut`, `radiusSide` and `radiusLong`, in fm; `slope`, per GeV; `backgroundWidth`, in GeV.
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

    /// <summary>The sum in quadrature of its systematic errors; null without variations, or if one failed.</summary>
    /// <example>0.07</example>
    public double? SystematicError { get; init; }

    /// <summary>Whether the request fixed it. Its error is then 0.</summary>
    /// <example>false</example>
    public bool Fixed { get; init; }

    /// <summary>Whether the fit ended at one of its bounds. Its error is then 0, and the fit is doubtful.</summary>
    /// <example>false</example>
    public bool AtBound { get; init; }

    internal static bool IsRadius(string name) => name.StartsWith("radius", StringComparison.Ordinal);

    internal static string? UnitOf(string name) =>
        IsRadius(name) ? "fm" : name switch { "slope" => "1/GeV", ModelParameters.Width => "GeV", _ => null };
}
