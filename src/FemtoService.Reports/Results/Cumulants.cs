using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Reports.Results;

/// <summary>
/// An observable's internal cumulant at fixed N, or averaged over a range. Lists have an entry a bin.
/// </summary>
internal sealed class Cumulants(
    AnalysisContext analysis, CoveredRange range, Estimation estimation, CumulantSpectrum spectrum)
    : RangeResult(analysis, range, estimation, WarningsOf(spectrum))
{
    /// <summary>How the errors were estimated.</summary>
    /// <example>jackknife</example>
    public ErrorMethod Errors { get; } = estimation.Errors;

    /// <summary>The correction factors that were used.</summary>
    /// <example>exact</example>
    public Correction Correction { get; } = estimation.Correction;

    /// <summary>
    /// The number of distinct same-event combinations; in rapidityPlane, of ordered pairs. In the Star, each counts
    /// once for each of its centers. No weight enters it.
    /// </summary>
    /// <example>[497, 475]</example>
    public long[] SiblingCounts { get; } = spectrum.SiblingCounts;

    /// <summary>ρ2 to ρ4: ordered same-event combinations per event and per bin, not divided by its width.</summary>
    /// <example>[2.264, 2.164]</example>
    public double[] Sibling { get; } = spectrum.Sibling;

    /// <summary>
    /// ρ2⊗ρ1 per event and per bin, for `shape` scaled to the integral of ρ3; null except for triplets of one species.
    /// </summary>
    /// <example>[1.313, 8.646]</example>
    public double[]? PartlyMixed { get; } = spectrum.DensityOf(Term.Aab);

    /// <summary>The terms of κ between the sibling and the fully mixed one; empty for pairs.</summary>
    public IReadOnlyList<CumulantTerm> PartlyMixedTerms { get; } =
        [.. spectrum.Terms.Skip(1).SkipLast(1).Select(term => new CumulantTerm(term))];

    /// <summary>ρ1⊗ρ1, with a further ρ1 in each higher order; per event and per bin.</summary>
    /// <example>[0.469, 1.905]</example>
    public double[] Mixed { get; } = spectrum.Mixed;

    /// <summary>
    /// The mixed density times F2, F3 or F4, taken in each subsample; per event and per bin. With `reference=siblings`,
    /// this and `mixed` are the sibling density without its wave function.
    /// </summary>
    /// <example>[0.441, 1.791]</example>
    public double[] Reference { get; } = spectrum.Reference;

    /// <summary>The internal cumulant κ, per event and per bin.</summary>
    /// <example>[1.823, 0.373]</example>
    public double[] Cumulant { get; } = spectrum.Cumulant;

    /// <summary>The standard error of κ, per event and per bin; null where its variance is not positive.</summary>
    /// <example>[0.095, 0.107]</example>
    public double?[] CumulantError { get; } = spectrum.CumulantError;

    /// <summary>K = κ / reference, dimensionless and 0 without correlations; null where the reference is 0.</summary>
    /// <example>[4.13, 0.208]</example>
    public double?[] Normalized { get; } = spectrum.Normalized;

    /// <summary>
    /// The standard error of K, dimensionless; null where K is, where its variance is not positive, and where
    /// siblingCounts is 0.
    /// </summary>
    /// <example>[0.337, 0.061]</example>
    public double?[] NormalizedError { get; } = spectrum.NormalizedError;

    /// <summary>The shifts and systematic errors of K; null without variations.</summary>
    public Systematics? Systematics => Analysis.Systematics;

    internal IReadOnlyList<TermDensity> Terms { get; } = spectrum.Terms;
}
