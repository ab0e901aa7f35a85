using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Cumulants;

/// <summary>An internal cumulant, its terms and its errors, with one entry for each bin.</summary>
internal sealed record CumulantSpectrum(
    long Events,
    long[] SiblingCounts,
    IReadOnlyList<TermDensity> Terms,
    double[] Reference,
    double[] Cumulant,
    double?[] CumulantError,
    double?[] Normalized,
    double?[] NormalizedError)
{
    /// <summary>How many siblings were counted for each fully mixed combination. NaN if that is not known.</summary>
    public double SiblingsPerMixed { get; init; }

    /// <summary>The mean weight of an event, by which the densities were divided.</summary>
    public double MeanEventWeight { get; init; } = 1;

    /// <summary>The mean weight of a sibling combination, over that of an event.</summary>
    public double MeanSiblingWeight { get; init; } = 1;

    public ReferenceKind ReferenceKind { get; init; }

    /// <summary>The jackknife groups of all its subsamples; 0 if that is not known.</summary>
    public int Groups { get; init; }

    /// <summary>If it is a ratio: the spectrum before the division, and the bins that have no divisor.</summary>
    public (CumulantSpectrum Numerator, bool[] IsUndefined)? Ratio { get; init; }

    public double[] Sibling => Terms[0].Density;

    /// <summary>The density of the term whose tracks all come from different events.</summary>
    public double[] Mixed => Terms[^1].Density;

    public bool IsEmpty => !SiblingCounts.AsSpan().ContainsAnyExcept(0);

    /// <summary>The density of one term; null if the cumulant does not have it.</summary>
    public double[]? DensityOf(Term term) => Terms.FirstOrDefault(each => each.Term == term)?.Density;
}

/// <summary>One term of a cumulant, per event and per bin.</summary>
internal sealed record TermDensity(Term Term, double[] Density);
