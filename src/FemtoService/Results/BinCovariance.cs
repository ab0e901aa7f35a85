using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;

namespace FemtoService.Results;

/// <summary>The jackknife covariance between bins. A bin whose error is null has a null row and column.</summary>
internal sealed class BinCovariance(StoredRange stored, Estimation estimation, CovarianceMatrices matrices)
    : RangeResult(stored, estimation, warnings: [])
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
