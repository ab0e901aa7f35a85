using System.Numerics;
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

    [MethodImpl(Compile.Leaf)]
    public void Add(Deviation deviation)
    {
        var (weight, first, bins) = (deviation.Weight, deviation.FirstBin, deviation.Bins);
        var cumulant = deviation.Cumulant.AsSpan(0, bins).AsVectors();
        var reference = deviation.Reference.AsVectors()[..cumulant.Length];
        var ofCumulant = CumulantVariance.AsSpan(first).AsVectors()[..cumulant.Length];
        var ofReference = ReferenceVariance.AsSpan(first).AsVectors()[..cumulant.Length];
        var ofBoth = Covariance.AsSpan(first).AsVectors()[..cumulant.Length];
        for (var at = 0; at < cumulant.Length; at++)
        {
            var (weighted, other) = (weight * cumulant[at], reference[at]);
            ofCumulant[at] += weighted * cumulant[at];
            ofReference[at] += weight * other * other;
            ofBoth[at] += weighted * other;
        }

        for (var at = cumulant.Length * Vector<double>.Count; at < bins; at++)
        {
            Add(first + at, weight, deviation.Cumulant[at], deviation.Reference[at]);
        }
    }

    [MethodImpl(Compile.Hot)]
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
