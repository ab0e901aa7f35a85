using System.Runtime.CompilerServices;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Estimates;

/// <summary>
/// Divides 1 + K by other correlation functions, bin by bin. The divisor is put into the reference, and κ is the excess
/// over that. K is then still κ over the reference, and κ still linear in the siblings, as a fit needs it.
/// </summary>
internal sealed class Ratio
{
    private readonly CumulantSpectrum _numerator;
    private readonly List<(Factor Factor, CumulantSpectrum Spectrum)> _others;
    private readonly bool[] _isUndefined;

    // For each bin: what the reference is multiplied by, and how that moves with the K of each other factor.
    private readonly double[] _divisor;
    private readonly double[][] _slopes;

    // Reused for each deviation: the shifts of a factor's K, of the divisor, of κ, the reference and a followed term.
    private readonly double[] _ofK;
    private readonly double[] _ofDivisor;
    private readonly double[] _ofCumulant;
    private readonly double[] _ofReference;
    private readonly double[] _ofTerm;

    public Ratio(CumulantSpectrum numerator, List<(Factor Factor, CumulantSpectrum Spectrum)> others)
    {
        _numerator = numerator;
        _others = others;
        var bins = numerator.Cumulant.Length;
        double Part(int other, int bin) => (1 + others[other].Spectrum.Normalized[bin] ?? double.NaN) is var value
            && others[other].Factor.Divides ? value : 1 / value;
        double Product(int bin, int without) =>
            others.Select((_, other) => other == without ? 1 : Part(other, bin)).Aggregate((a, b) => a * b);
        double Slope(int other, int bin) =>
            Product(bin, other) * (others[other].Factor.Divides ? 1 : -Part(other, bin) * Part(other, bin));

        _isUndefined = PerBin(bin => !double.IsFinite(Product(bin, without: -1)));
        _divisor = PerBin(bin => _isUndefined[bin] ? 0 : Product(bin, without: -1));
        _slopes = [.. others.Select((_, other) => PerBin(bin => _isUndefined[bin] ? 0 : Slope(other, bin)))];
        double[] Scratch() => new double[Vectors.Padded(bins)];
        (_ofK, _ofDivisor, _ofCumulant) = (Scratch(), Scratch(), Scratch());
        (_ofReference, _ofTerm) = (Scratch(), Scratch());
    }

    /// <param name="deviations">All that <see cref="Combine"/> gives.</param>
    public CumulantSpectrum Spectrum(IEnumerable<Deviation> deviations)
    {
        var errors = BinCovariances.Zero(_divisor.Length);
        foreach (var deviation in deviations)
        {
            errors.Add(deviation);
        }

        static double? Root(double variance) => variance > 0 ? Math.Sqrt(variance) : null;
        bool HasSiblings(int bin) =>
            _numerator.SiblingCounts[bin] > 0 && _others.TrueForAll(other => other.Spectrum.SiblingCounts[bin] > 0);

        var reference = PerBin(bin => _divisor[bin] * _numerator.Reference[bin]);
        var cumulant = PerBin(bin =>
            _isUndefined[bin] ? 0 : _numerator.Cumulant[bin] + (_numerator.Reference[bin] - reference[bin]));
        var normalized = PerBin<double?>(bin => reference[bin] == 0 ? null : cumulant[bin] / reference[bin]);
        return _numerator with
        {
            Reference = reference,
            Cumulant = cumulant,
            CumulantError = PerBin(bin => Root(errors.CumulantVariance[bin])),
            Normalized = normalized,
            NormalizedError = PerBin(bin => normalized[bin] is { } k && HasSiblings(bin)
                ? Root(errors.NormalizedVariance(bin, k, reference[bin]))
                : null),
            SiblingsPerMixed = _numerator.SiblingsPerMixed
                + _others.Where(other => !other.Factor.HasTwin).Sum(other => NoiseOf(other.Spectrum)),
            Groups = _others.Select(other => other.Spectrum.Groups).Append(_numerator.Groups).Min(),
            Ratio = (_numerator, _isUndefined),
        };
    }

    /// <summary>The ratio's shift to first order, valid until the next call.</summary>
    /// <param name="together">The same deviation of each factor of one sample.</param>
    /// <param name="firstFactor">The place of the first of those among all factors. The numerator's is 0.</param>
    /// <param name="followed">At most one of the numerator's terms. It is scaled as the reference is.</param>
    [MethodImpl(Compile.Hot)]
    public Deviation Combine(Deviation[] together, int firstFactor, Term[] followed)
    {
        var (first, bins) = (together[0].FirstBin, together[0].Bins);
        Array.Clear(_ofDivisor, 0, bins);
        for (var index = firstFactor == 0 ? 1 : 0; index < together.Length; index++)
        {
            var other = firstFactor + index - 1;
            together[index].OfNormalized(_others[other].Spectrum, _ofK);
            for (var at = 0; at < bins; at++)
            {
                _ofDivisor[at] += _slopes[other][first + at] * _ofK[at];
            }
        }

        var own = firstFactor == 0 ? together[0] : null;
        var term = followed is [var only] ? _numerator.DensityOf(only) : null;
        for (int at = 0, bin = first; at < bins; at++, bin++)
        {
            var (cumulant, reference) =
                own is null || _isUndefined[bin] ? (0, 0) : (own.Cumulant[at], own.Reference[at]);
            _ofReference[at] = _divisor[bin] * reference + _numerator.Reference[bin] * _ofDivisor[at];
            _ofCumulant[at] = cumulant + reference - _ofReference[at];
            _ofTerm[at] = term is null ? 0 : _divisor[bin] * (own?.Followed[0][at] ?? 0) + term[bin] * _ofDivisor[at];
        }

        return together[0] with
        {
            Cumulant = _ofCumulant,
            Reference = _ofReference,
            Followed = term is null ? [] : [_ofTerm],
        };
    }

    /// <summary>A divisor's counts make the reference noisy, as fewer mixed combinations would.</summary>
    private double NoiseOf(CumulantSpectrum other)
    {
        static double Siblings(CumulantSpectrum spectrum) => spectrum.SiblingCounts.Sum(count => (double)count);

        var noise = Siblings(_numerator) / Siblings(other) * (1 + other.SiblingsPerMixed);
        return other.ReferenceKind == ReferenceKind.Mixed && double.IsFinite(noise) ? noise : 0;
    }

    private T[] PerBin<T>(Func<int, T> value) => [.. Enumerable.Range(0, _numerator.Cumulant.Length).Select(value)];
}
