namespace FemtoService.Engine.Cumulants;

/// <summary>An internal cumulant and its parts, with one entry for each bin.</summary>
internal record CumulantSpectrum
{
    /// <summary>The number of distinct same-event pairs or triplets.</summary>
    /// <example>[497, 475]</example>
    public required long[] SiblingCounts { get; init; }

    /// <summary>ρ2 or ρ3: ordered same-event combinations per event and per bin, not divided by its width.</summary>
    /// <example>[2.264, 2.164]</example>
    public required double[] Sibling { get; init; }

    /// <summary>ρ2⊗ρ1, per event and per bin; null in second order.</summary>
    /// <example>[1.313, 8.646]</example>
    public required double[]? PartlyMixed { get; init; }

    /// <summary>ρ1⊗ρ1 or ρ1⊗ρ1⊗ρ1, per event and per bin.</summary>
    /// <example>[0.469, 1.905]</example>
    public required double[] Mixed { get; init; }

    /// <summary>The mixed density times F2 or F3, taken in each subsample; per event and per bin.</summary>
    /// <example>[0.441, 1.791]</example>
    public required double[] Reference { get; init; }

    /// <summary>The internal cumulant κ, per event and per bin.</summary>
    /// <example>[1.823, 0.373]</example>
    public required double[] Cumulant { get; init; }

    /// <summary>The standard error of κ, per event and per bin; null where its variance is not positive.</summary>
    /// <example>[0.095, 0.107]</example>
    public required double?[] CumulantError { get; init; }

    /// <summary>K = κ / reference, dimensionless and 0 without correlations; null where the reference is 0.</summary>
    /// <example>[4.13, 0.208]</example>
    public required double?[] Normalized { get; init; }

    /// <summary>
    /// The standard error of K, dimensionless; null where K is, where its variance is not positive, and where
    /// siblingCounts is 0.
    /// </summary>
    /// <example>[0.337, 0.061]</example>
    public required double?[] NormalizedError { get; init; }
}
