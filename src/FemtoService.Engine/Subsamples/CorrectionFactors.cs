namespace FemtoService.Engine.Subsamples;

/// <summary>The moments of the count n that correct the mixed-event reference.</summary>
internal record CorrectionFactors
{
    /// <summary>⟨n⟩, in tracks per event.</summary>
    /// <example>3.52</example>
    public required double MeanCount { get; init; }

    /// <summary>The standard error of meanCount, in tracks per event; null where n does not vary.</summary>
    /// <example>0.04</example>
    public double? MeanCountError { get; init; }

    /// <summary>F2 = ⟨n(n−1)⟩ / ⟨n⟩², dimensionless; null where ⟨n⟩ = 0.</summary>
    /// <example>0.81</example>
    public double? F2 { get; init; }

    /// <summary>The standard error of f2; null where its variance is not positive.</summary>
    /// <example>0.006</example>
    public double? F2Error { get; init; }

    /// <summary>F3 = ⟨n(n−1)(n−2)⟩ / ⟨n⟩³, dimensionless; null where ⟨n⟩ = 0.</summary>
    /// <example>0.52</example>
    public double? F3 { get; init; }

    /// <summary>The standard error of f3; null where its variance is not positive.</summary>
    /// <example>0.012</example>
    public double? F3Error { get; init; }

    /// <summary>G3 = 3 F2 − F3, dimensionless; null where ⟨n⟩ = 0.</summary>
    /// <example>1.91</example>
    public double? G3 { get; init; }

    /// <summary>The standard error of g3; null where its variance is not positive.</summary>
    /// <example>0.007</example>
    public double? G3Error { get; init; }

    public static CorrectionFactors Of(FactorialMoments n) => n.Mean == 0 ? new() { MeanCount = 0 } : new()
    {
        MeanCount = n.Mean,
        MeanCountError = n.Error(effect => effect.Mean),
        F2 = n.Moments[2],
        F2Error = n.Error(effect => effect.Moments[2]),
        F3 = n.Moments[3],
        F3Error = n.Error(effect => effect.Moments[3]),
        G3 = 3 * n.Moments[2] - n.Moments[3],
        G3Error = n.Error(effect => 3 * effect.Moments[2] - effect.Moments[3]),
    };
}
