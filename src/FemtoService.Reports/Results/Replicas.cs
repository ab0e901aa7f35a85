using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Reports.Results;

/// <summary>
/// The jackknife replicas of K. For any quantity f that is computed from K, such as a fit's radius, the variance is the
/// sum of weight · (f(replica) − f(K))² over the items. For K itself, that gives its covariance.
/// </summary>
internal sealed class Replicas(
    AnalysisContext analysis,
    CoveredRange range,
    Estimation estimation,
    CumulantSpectrum spectrum,
    List<Replica> replicas)
    : RangeResult(analysis, range, estimation, WarningsOf(spectrum))
{
    /// <summary>The most bins times replicas of one answer.</summary>
    public const int MostValues = 2_000_000;

    /// <summary>The correction factors that were used.</summary>
    /// <example>exact</example>
    public Correction Correction { get; } = estimation.Correction;

    /// <summary>K from all events.</summary>
    /// <example>[4.13, 0.208]</example>
    public double?[] Normalized { get; } = spectrum.Normalized;

    /// <summary>By subsample, and within each by group.</summary>
    public IReadOnlyList<Replica> Items { get; } = replicas;
}
