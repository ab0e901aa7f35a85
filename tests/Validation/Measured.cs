using MathNet.Numerics.Statistics;

namespace FemtoService.Validation;

/// <summary>The mean of a value over an ensemble, and the error of that mean.</summary>
internal readonly record struct Measured(double Mean, double Error)
{
    private const double MostPull = 4;

    public static Measured Of(IReadOnlyCollection<double> values) => new(values.Mean(), values.StandardDeviation() / Math.Sqrt(values.Count));

    public bool AgreesWith(double truth) => Math.Abs(Mean - truth) < MostPull * Error;

    public override string ToString() => $"{Mean:F4} ± {Error:F4}";
}
