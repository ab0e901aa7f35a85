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

    public static CorrectionFactors Of(CountDistribution counts)
    {
        var (m1, m2, m3) = (counts.Sums.M1, counts.Sums.M2, counts.Sums.M3);
        if (m1 == 0)
        {
            return new CorrectionFactors { MeanCount = 0 };
        }

        var (f2, f3) = (m2 / (m1 * m1), m3 / (m1 * m1 * m1));

        // To first order, a factor's deviation is the mean of one such term for each event.
        double F2Term(double n) => (n * (n - 1) - m2) / (m1 * m1) - 2 * f2 * (n - m1) / m1;
        double F3Term(double n) => (n * (n - 1) * (n - 2) - m3) / (m1 * m1 * m1) - 3 * f3 * (n - m1) / m1;

        return new CorrectionFactors
        {
            MeanCount = m1,
            MeanCountError = ErrorOfMean(counts, n => n - m1),
            F2 = f2,
            F2Error = ErrorOfMean(counts, F2Term),
            F3 = f3,
            F3Error = ErrorOfMean(counts, F3Term),
            G3 = 3 * f2 - f3,
            G3Error = ErrorOfMean(counts, n => 3 * F2Term(n) - F3Term(n)),
        };
    }

    private static double? ErrorOfMean(CountDistribution counts, Func<double, double> deviation)
    {
        var squares = counts.EventsByCount.Select((events, n) => events * Math.Pow(deviation(n), 2)).Sum();
        return counts.Events > 1 && squares > 0 ? Math.Sqrt(squares / (counts.Events - 1) / counts.Events) : null;
    }
}
