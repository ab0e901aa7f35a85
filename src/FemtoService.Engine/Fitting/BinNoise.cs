using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// The variance that a bin would have if a curve were true. A bin's own error would not do for a weight: one that came
/// out low has a smaller error, and so would count for more. Here the variance is that of Poisson counts of the
/// predicted size, times a dispersion, which the jackknife measures and which is 1 for independent counts.
/// </summary>
internal sealed class BinNoise
{
    // A dispersion is taken from bins that together expect this many siblings, and from a 25th of all bins or more.
    private const double PooledSiblings = 200;
    private const int PoolsPerFit = 25;

    // With fewer mixed counts, a bin's K is too uncertain to give the variance at.
    private const double WellMixed = 20;

    private readonly CumulantSpectrum _spectrum;
    private readonly double _perSibling;
    private readonly double _siblingsPerMixed;

    // For each bin; 0 where it is not fitted.
    private readonly double[] _dispersions;

    /// <param name="spectrum">The measured cumulant, with jackknife errors.</param>
    /// <param name="siblingWeight">The ordered combinations that one count stands for.</param>
    /// <param name="bins">The indices of the fitted bins.</param>
    public BinNoise(CumulantSpectrum spectrum, double siblingWeight, int[] bins)
    {
        _spectrum = spectrum;
        _perSibling = siblingWeight * Math.Abs(spectrum.MeanSiblingWeight) / spectrum.Events;
        _siblingsPerMixed = spectrum.SiblingsPerMixed;
        _dispersions = new double[spectrum.Sibling.Length];
        Pool([.. bins.OrderBy(bin => spectrum.Reference[bin])]);
    }

    /// <summary>The variance of a bin's sibling density less its prediction, for each unit of the reference.</summary>
    /// <param name="bin">The index of a fitted bin.</param>
    /// <param name="ratio">The predicted sibling density over the reference.</param>
    public double PerReference(int bin, double ratio) =>
        _dispersions[bin] * _perSibling * ratio * (1 + _siblingsPerMixed * ratio);

    /// <summary>The reference that a bin's sibling and mixed counts give together, positive if either is.</summary>
    public double PooledReference(int bin, double ratio) =>
        (_spectrum.Reference[bin] + _siblingsPerMixed * _spectrum.Sibling[bin]) / (1 + _siblingsPerMixed * ratio);

    /// <summary>The independent sibling counts that a bin is worth.</summary>
    public double EffectiveCounts(int bin, double ratio) =>
        ratio * PooledReference(bin, ratio) / _perSibling / _dispersions[bin];

    /// <summary>The sibling density over the reference, drawn toward 1 where the counts are few.</summary>
    public double SmoothedRatio(int bin) =>
        (_spectrum.Sibling[bin] + WellMixed * _perSibling) / (_spectrum.Reference[bin] + WellMixed * _perSibling);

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

        var expected = RunningSums(bin => _spectrum.Reference[bin] / _perSibling);
        var measured = RunningSums(bin => Variances(bin).Measured);
        var poisson = RunningSums(bin => Variances(bin).Poisson);
        foreach (var (place, bin) in ascending.Index())
        {
            var reach = ascending.Length / PoolsPerFit / 2;
            double Near(double[] sums) =>
                sums[Math.Min(place + reach + 1, ascending.Length)] - sums[Math.Max(place - reach, 0)];

            while (reach < ascending.Length && !(Near(expected) >= PooledSiblings && Near(measured) > 0))
            {
                reach = 2 * reach + 1;
            }

            _dispersions[bin] = Near(measured) / Near(poisson);
        }
    }

    /// <summary>The variance of the sibling density less its expectation: by the jackknife, and as Poisson's.</summary>
    private (double Measured, double Poisson) Variances(int bin)
    {
        var sibling = _spectrum.Sibling[bin];
        var reference = _spectrum.Reference[bin];
        var isWellMixed = reference >= WellMixed * _siblingsPerMixed * _perSibling;
        var (error, ratio) = isWellMixed && _spectrum.NormalizedError[bin] is { } ofNormalized
            ? (ofNormalized * reference, sibling / reference)
            : (_spectrum.CumulantError[bin] ?? 0, 1);
        return (error * error, _perSibling * (sibling + _siblingsPerMixed * ratio * ratio * reference));
    }
}
