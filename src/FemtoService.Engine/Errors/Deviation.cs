using System.Runtime.CompilerServices;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>A shift of κ and the reference in a run of bins. Covariances are weighted sums of their products.</summary>
/// <param name="Weight">The weight of its products.</param>
/// <param name="Cumulant">The shift of κ. Like the other arrays, it may go on past the run.</param>
/// <param name="Reference">The shift of the reference.</param>
internal sealed record Deviation(double Weight, double[] Cumulant, double[] Reference)
{
    /// <summary>Where the run starts among all bins.</summary>
    public int FirstBin { get; init; }

    /// <summary>The length of the run.</summary>
    public int Bins { get; init; } = Cumulant.Length;

    /// <summary>Its place among those of a subsample's groups; null if it is that of the subsample's weight.</summary>
    public int? Place { get; init; }

    /// <summary>The shifts of the densities of the terms that the caller asked to follow, in that order.</summary>
    public double[][] Followed { get; init; } = [];

    /// <summary>The shift of the events' mean weight.</summary>
    public double MeanEventWeight { get; init; }

    /// <summary>
    /// The share of the shifts by which the average of a range moves, when the group is left out. For a subsample's
    /// weight, that is when one of its events is.
    /// </summary>
    public double Leverage { get; init; } = 1;

    public static Deviation Of(Densities shifted, double[] cumulant, double[] reference, double weight) =>
        new(weight, Minus(shifted.Cumulant, cumulant), Minus(shifted.Reference, reference));

    /// <summary>Adds the shifts of other densities of the same events. Its own arrays take the sums.</summary>
    [MethodImpl(Compile.Hot)]
    public Deviation Absorb(Deviation other)
    {
        double[][] sums = [Cumulant, Reference, .. Followed];
        foreach (var (sum, added) in sums.Zip([other.Cumulant, other.Reference, .. other.Followed]))
        {
            for (var at = 0; at < Bins; at++)
            {
                sum[at] += added[at];
            }
        }

        return this;
    }

    /// <summary>Turns shifts of densities per event into those of a spectrum's, which are per unit of weight.</summary>
    /// <param name="spectrum">The average that is shifted.</param>
    /// <param name="followed">The places of the followed terms.</param>
    public void DivideByWeight(CumulantSpectrum spectrum, int[] followed)
    {
        DivideByWeight(Cumulant, spectrum.Cumulant, spectrum.MeanEventWeight);
        DivideByWeight(Reference, spectrum.Reference, spectrum.MeanEventWeight);
        foreach (var (shifts, term) in Followed.Zip(followed))
        {
            DivideByWeight(shifts, spectrum.Terms[term].Density, spectrum.MeanEventWeight);
        }
    }

    /// <summary>Writes the shift of K in the run's bins, to first order; 0 where there is no K.</summary>
    [MethodImpl(Compile.Hot)]
    public void OfNormalized(CumulantSpectrum spectrum, double[] into)
    {
        for (var at = 0; at < Bins; at++)
        {
            var bin = FirstBin + at;
            into[at] = (Cumulant[at] - spectrum.Normalized[bin] * Reference[at]) / spectrum.Reference[bin] ?? 0;
        }
    }

    [MethodImpl(Compile.Hot)]
    private static double[] Minus(double[] values, double[] center)
    {
        var differences = new double[values.Length];
        for (var bin = 0; bin < values.Length; bin++)
        {
            differences[bin] = values[bin] - center[bin];
        }

        return differences;
    }

    [MethodImpl(Compile.Hot)]
    private void DivideByWeight(double[] shifts, double[] density, double weight)
    {
        for (var at = 0; at < Bins; at++)
        {
            shifts[at] = (shifts[at] - density[FirstBin + at] * MeanEventWeight) / weight;
        }
    }
}
