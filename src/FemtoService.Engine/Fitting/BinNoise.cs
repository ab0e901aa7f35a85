using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// The variance that a bin would have if a curve were true. A bin's own error would not do for a weight: one that came
/// out low has a smaller error, and so would count for more. Here the variance is that of independent combinations at
/// the predicted K, times a dispersion, which the jackknife measures.
/// </summary>
internal abstract class BinNoise(CumulantSpectrum spectrum, double siblingWeight)
{
    // A dispersion is taken from bins that together expect this many siblings, and from a 25th of all bins or more.
    private const double PooledSiblings = 200;
    private const int PoolsPerFit = 25;

    // For each bin; 0 where it is not fitted.
    private readonly double[] _dispersions = new double[spectrum.Sibling.Length];

    protected CumulantSpectrum Spectrum { get; } = spectrum;

    /// <summary>What one sibling combination adds to a density.</summary>
    protected double PerSibling { get; } = siblingWeight * Math.Abs(spectrum.MeanSiblingWeight) / spectrum.Events;

    /// <summary>The fewest neighbors on each side that a dispersion is taken from.</summary>
    protected virtual int LeastReach => 0;

    /// <param name="spectrum">The measured cumulant, with jackknife errors.</param>
    /// <param name="observable">What was counted.</param>
    /// <param name="bins">The indices of the fitted bins.</param>
    public static BinNoise Of(CumulantSpectrum spectrum, ObservableSpec observable, int[] bins)
    {
        BinNoise noise = spectrum.ReferenceKind == ReferenceKind.Siblings
            ? new WaveNoise(spectrum, observable)
            : new CountNoise(spectrum, observable);
        noise.Pool([.. bins.OrderBy(bin => spectrum.Reference[bin])]);
        return noise;
    }

    /// <summary>The variance of a bin's sibling density less its prediction, for each unit of the reference.</summary>
    /// <param name="bin">The index of a fitted bin.</param>
    /// <param name="ratio">The predicted sibling density over the reference.</param>
    public double PerReference(int bin, double ratio) => _dispersions[bin] * PerSibling * Spread(ratio);

    /// <summary>The best estimate of a bin's reference, which is positive if the bin has any counts.</summary>
    public abstract double PooledReference(int bin, double ratio);

    /// <summary>The independent sibling counts that a bin is worth.</summary>
    public virtual double EffectiveCounts(int bin, double ratio) =>
        ratio * PooledReference(bin, ratio) / PerSibling / _dispersions[bin];

    /// <summary>The sibling density over the reference, drawn toward 1 where the counts are few.</summary>
    public abstract double SmoothedRatio(int bin);

    /// <summary>The variance that independent combinations give, for each one in the reference.</summary>
    protected abstract double Spread(double ratio);

    /// <summary>The variance of the sibling density less its expectation: as measured, and if independent.</summary>
    protected abstract (double Measured, double Independent) Variances(int bin);

    /// <summary>Each bin's dispersion is that of a run of bins about as full as itself.</summary>
    private void Pool(int[] ascending)
    {
        double[] RunningSums(Func<int, double> term)
        {
            var sums = new double[ascending.Length + 1];
            for (var place = 0; place < ascending.Length; place++)
            {
                sums[place + 1] = sums[place] + term(ascending[place]);
            }

            return sums;
        }

        var expected = RunningSums(bin => Spectrum.Reference[bin] / PerSibling);
        var measured = RunningSums(bin => Variances(bin).Measured);
        var independent = RunningSums(bin => Variances(bin).Independent);
        foreach (var (place, bin) in ascending.Index())
        {
            var reach = Math.Max(ascending.Length / PoolsPerFit / 2, LeastReach);
            double Near(double[] sums) =>
                sums[Math.Min(place + reach + 1, ascending.Length)] - sums[Math.Max(place - reach, 0)];

            while (reach < ascending.Length && !(Near(expected) >= PooledSiblings && Near(measured) > 0))
            {
                reach = 2 * reach + 1;
            }

            _dispersions[bin] = Near(measured) / Near(independent);
        }
    }
}
