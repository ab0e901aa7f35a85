using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Reports.Results;

/// <summary>
/// An observable's density within events, at fixed N or averaged over a range. Lists have an entry a bin.
/// </summary>
internal sealed class SiblingDensity(
    AnalysisContext analysis, CoveredRange range, Estimation estimation, CumulantSpectrum unmixed)
    : RangeResult(analysis, range, estimation, WarningsOf(unmixed))
{
    /// <summary>What each track or pair adds to its bin.</summary>
    /// <example>none</example>
    public Weight Weight { get; } = estimation.Observable.Weight;

    /// <summary>
    /// The number of tracks or combinations, or their net charge or charge flow; in the Star, of centers. The weights
    /// of tracks and events do not enter it.
    /// </summary>
    /// <example>[1204, 988]</example>
    public long[] Counts { get; } = unmixed.SiblingCounts;

    /// <summary>
    /// ρ1 to ρ4, the net charge, or the charge flow Φ; per event and per bin, not divided by its width.
    /// </summary>
    /// <example>[1.098, 0.901]</example>
    public double[] Density { get; } = unmixed.Sibling;

    /// <summary>The density's jackknife error; null where its variance is not positive.</summary>
    /// <example>[0.031, 0.028]</example>
    public double?[] DensityError { get; } = unmixed.CumulantError;

    /// <summary>The density's shifts and systematic errors; null without variations.</summary>
    public Systematics? Systematics => Analysis.Systematics;
}
