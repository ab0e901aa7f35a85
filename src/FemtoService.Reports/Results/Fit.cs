using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;

namespace FemtoService.Reports.Results;

/// <summary>A model fitted to an internal cumulant. Lists have an entry a bin, whether fitted or not.</summary>
internal sealed class Fit(
    AnalysisContext analysis,
    CoveredRange range,
    FitSpec spec,
    FittedModel fit,
    List<FitProjection> projections,
    Systematics? ofBins)
    : RangeResult(analysis, range, fit.Estimation, FitWarnings.Of(fit))
{
    /// <summary>The shape of the peak.</summary>
    /// <example>gaussian</example>
    public FitModel Model { get; } = spec.Model;

    /// <summary>The cumulant that was fitted: `exact` for pairs, and `shape` for triplets.</summary>
    /// <example>exact</example>
    public Correction Correction { get; } = fit.Estimation.Correction;

    /// <summary>What was fitted, before its average over each bin.</summary>
    /// <example>1 + K2 = norm (1 + lambda exp(−(Q radius/ħc)^2))</example>
    public string Formula { get; } = fit.Model.Formula;

    /// <summary>The best values, with their errors.</summary>
    public IReadOnlyList<FitParameter> Parameters { get; } = fit.Parameters;

    /// <summary>The jackknife covariance between the parameters, in their order.</summary>
    /// <example>[[0.0009, 0.0004], [0.0004, 0.0016]]</example>
    public double[][] Covariance { get; } = fit.Covariance;

    /// <summary>The parameters' shifts and systematic errors, in their order; null without variations.</summary>
    public Systematics? Systematics { get; } = fit.Systematics;

    /// <summary>The sum of the squared pulls.</summary>
    /// <example>23.4</example>
    public double ChiSquare { get; } = fit.ChiSquare;

    /// <summary>The fitted bins, less the parameters that are not fixed.</summary>
    /// <example>21</example>
    public int DegreesOfFreedom { get; } = fit.DegreesOfFreedom;

    /// <summary>Whether the fit has warnings, and so should not be quoted as it stands.</summary>
    /// <example>false</example>
    public bool Doubtful => Warnings.Count > 0;

    /// <summary>The model's K averaged over each bin, to be set beside normalized.</summary>
    /// <example>[0.61, 0.42]</example>
    public double[] Curve { get; } = fit.Curve;

    /// <summary>Whether a bin was fitted: it is in the range, is not excluded, and has any counts.</summary>
    /// <example>[false, true]</example>
    public bool[] Fitted { get; } = fit.IsFitted;

    /// <summary>The measured K.</summary>
    /// <example>[0.7, 0.41]</example>
    public double?[] Normalized { get; } = fit.Spectrum.Normalized;

    /// <summary>Its jackknife error.</summary>
    /// <example>[0.12, 0.04]</example>
    public double?[] NormalizedError { get; } = fit.Spectrum.NormalizedError;

    /// <summary>Its systematic error from the spec's variations; null without any.</summary>
    /// <example>[0.05, 0.01]</example>
    public IReadOnlyList<double?>? NormalizedSystematicError => ofBins?.Total;

    /// <summary>(normalized − curve) over the error that the curve predicts; null where a bin is not fitted.</summary>
    /// <example>[null, -0.25]</example>
    public double?[] Pulls { get; } = fit.Pulls;

    /// <summary>With three axes, K and the curve along each; otherwise empty.</summary>
    public IReadOnlyList<FitProjection> Projections { get; } = projections;

    internal FitSpec Spec => spec;

    /// <summary>The model's K at any points; null with three axes, whose model is too large to keep.</summary>
    internal Func<double[], double[]>? CurveAt { get; } = projections is [] ? fit.CurveAt : null;

    internal Systematics? OfBins => ofBins;
}

/// <summary>K and the fitted curve along one axis, each summed over the lowest bins of the other two.</summary>
internal sealed class FitProjection(CurveProjection along, Systematics? ofBins)
{
    /// <summary>The axis that is shown.</summary>
    /// <example>out</example>
    public Projection Projection { get; } = along.Estimation.Bins.Projection!.Value;

    /// <summary>Where the sums over the other two end, in GeV.</summary>
    /// <example>[0.16, 0.16]</example>
    public double[] Within { get; } = along.Estimation.Binning().Within;

    /// <summary>The measured K, in the bins of that axis.</summary>
    /// <example>[0.7, 0.41]</example>
    public double?[] Normalized { get; } = along.Measured.Normalized;

    /// <summary>Its jackknife error.</summary>
    /// <example>[0.12, 0.04]</example>
    public double?[] NormalizedError { get; } = along.Measured.NormalizedError;

    /// <summary>Its systematic error from the spec's variations; null without any.</summary>
    /// <example>[0.05, 0.01]</example>
    public IReadOnlyList<double?>? NormalizedSystematicError => ofBins?.Total;

    /// <summary>The model's K, weighted by the reference as the measured one is; null where that is 0.</summary>
    /// <example>[0.61, 0.42]</example>
    public double?[] Curve { get; } = along.Curve;

    internal Systematics? OfBins => ofBins;
}
