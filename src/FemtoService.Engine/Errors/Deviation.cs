using System.Runtime.CompilerServices;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>A shift of κ and the reference in every bin. Covariances are weighted sums of their products.</summary>
internal sealed record Deviation(double Weight, double[] Cumulant, double[] Reference)
{
    /// <summary>Whether it stands for the fluctuation of a subsample's weight, rather than for a group.</summary>
    public bool IsOfWeights { get; init; }

    /// <summary>The shifts of the densities of the terms that the caller asked to follow, in that order.</summary>
    public double[][] Followed { get; init; } = [];

    public static Deviation Of(Densities shifted, double[] cumulant, double[] reference, double weight) =>
        new(weight, Minus(shifted.Cumulant, cumulant), Minus(shifted.Reference, reference));

    public Deviation Scaled(double factor) => this with { Weight = factor * Weight };

    /// <summary>Writes the shift of K in every bin, to first order; 0 where there is no K.</summary>
    [MethodImpl(Compile.Hot)]
    public void OfNormalized(CumulantSpectrum spectrum, double[] into)
    {
        for (var bin = 0; bin < into.Length; bin++)
        {
            into[bin] = (Cumulant[bin] - spectrum.Normalized[bin] * Reference[bin]) / spectrum.Reference[bin] ?? 0;
        }
    }

    public static double[] Minus(double[] values, double[] center)
    {
        var differences = new double[values.Length];
        for (var bin = 0; bin < values.Length; bin++)
        {
            differences[bin] = values[bin] - center[bin];
        }

        return differences;
    }
}
