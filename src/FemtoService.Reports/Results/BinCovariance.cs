using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Reports.Results;

/// <summary>The jackknife covariance between bins. A bin whose error is null has a null row and column.</summary>
internal sealed class BinCovariance(
    AnalysisContext analysis, CoveredRange range, Estimation estimation, CovarianceMatrices matrices)
    : RangeResult(analysis, range, estimation, warnings: [])
{
    /// <summary>The correction factors that were used.</summary>
    /// <example>exact</example>
    public Correction Correction { get; } = estimation.Correction;

    /// <summary>Of κ. The diagonal is the square of cumulantError.</summary>
    /// <example>[[0.009, -0.002], [-0.002, 0.0114]]</example>
    public double?[][] Cumulant { get; } = matrices.Cumulant;

    /// <summary>Of K, dimensionless. The diagonal is the square of normalizedError.</summary>
    /// <example>[[0.1136, -0.004], [-0.004, 0.0037]]</example>
    public double?[][] Normalized { get; } = matrices.Normalized;
}
