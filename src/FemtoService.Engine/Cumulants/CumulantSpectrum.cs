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
    double?[] NormalizedError)
{
    /// <summary>How many siblings were counted for each mixed combination. NaN if that is not known.</summary>
    public double SiblingsPerMixed { get; init; }

    public bool IsEmpty => !SiblingCounts.AsSpan().ContainsAnyExcept(0);
}
