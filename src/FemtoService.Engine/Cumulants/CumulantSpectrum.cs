namespace FemtoService.Engine.Cumulants;

/// <summary>An internal cumulant, its parts and its errors, with one entry for each bin.</summary>
internal sealed record CumulantSpectrum(
    long Events,
    long[] SiblingCounts,
    double[] Sibling,
    double[]? PartlyMixed,
    double[] Mixed,
    double[] Reference,
    double[] Cumulant,
    double?[] CumulantError,
    double?[] Normalized,
    double?[] NormalizedError);
