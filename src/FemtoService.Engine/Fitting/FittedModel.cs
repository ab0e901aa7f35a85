using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Fitting;

/// <summary>A fit that has succeeded. Lists have an entry for each bin, fitted or not.</summary>
internal sealed record FittedModel
{
    public required CorrelationModel Model { get; init; }

    public required CumulantSpectrum Spectrum { get; init; }

    public required IReadOnlyList<FitParameter> Parameters { get; init; }

    public required double[][] Covariance { get; init; }

    /// <summary>
    /// How far each parameter is expected to be off because bins are weighted by their own errors. A bin that came out
    /// low has a smaller error, so on average each pulls as if it were one count lower.
    /// </summary>
    public required double[] WeightingBias { get; init; }

    public required double ChiSquare { get; init; }

    /// <summary>The model's K.</summary>
    public required double[] Curve { get; init; }

    public required bool[] IsFitted { get; init; }

    /// <summary>The jackknife groups behind the errors, of subsamples that add to them.</summary>
    public required int Groups { get; init; }

    public int DegreesOfFreedom => IsFitted.Count(isFitted => isFitted) - Parameters.Count;

    public FitParameter? this[string name] => Parameters.FirstOrDefault(parameter => parameter.Name == name);
}
