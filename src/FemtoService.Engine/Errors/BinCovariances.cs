using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Errors;

/// <summary>For each bin, the variances of the cumulant κ and of the reference, and their covariance.</summary>
internal sealed record BinCovariances(double[] CumulantVariance, double[] ReferenceVariance, double[] Covariance)
{
    public static BinCovariances Zero(int bins) => new(new double[bins], new double[bins], new double[bins]);

    /// <summary>Adds the weighted products of one deviation of κ and of the reference.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(int bin, double weight, double cumulant, double reference)
    {
        CumulantVariance[bin] += weight * cumulant * cumulant;
        ReferenceVariance[bin] += weight * reference * reference;
        Covariance[bin] += weight * cumulant * reference;
    }

    [MethodImpl(Compile.Hot)]
    public void Add(IEnumerable<Deviation> deviations)
    {
        foreach (var (weight, cumulant, reference) in deviations)
        {
            for (var bin = 0; bin < cumulant.Length; bin++)
            {
                Add(bin, weight, cumulant[bin], reference[bin]);
            }
        }
    }

    public void Add(double weight, BinCovariances other)
    {
        for (var bin = 0; bin < Covariance.Length; bin++)
        {
            CumulantVariance[bin] += weight * other.CumulantVariance[bin];
            ReferenceVariance[bin] += weight * other.ReferenceVariance[bin];
            Covariance[bin] += weight * other.Covariance[bin];
        }
    }

    /// <summary>The variance of K = κ / reference, to first order.</summary>
    public double NormalizedVariance(int bin, double normalized, double reference) =>
        (CumulantVariance[bin] - 2 * normalized * Covariance[bin] + normalized * normalized * ReferenceVariance[bin])
        / (reference * reference);
}
