using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>Against mixed events, the noise is that of Poisson counts of siblings and of mixed combinations.</summary>
internal sealed class CountNoise(CumulantSpectrum spectrum, ObservableSpec observable)
    : BinNoise(spectrum, observable.SiblingWeight)
{
    // With fewer mixed counts, a bin's K is too uncertain to give the variance at.
    private const double WellMixed = 20;

    private double SiblingsPerMixed => Spectrum.SiblingsPerMixed;

    /// <summary>What the bin's sibling and mixed counts give together.</summary>
    public override double PooledReference(int bin, double ratio) =>
        (Spectrum.Reference[bin] + SiblingsPerMixed * Spectrum.Sibling[bin]) / (1 + SiblingsPerMixed * ratio);

    public override double SmoothedRatio(int bin) =>
        (Spectrum.Sibling[bin] + WellMixed * PerSibling) / (Spectrum.Reference[bin] + WellMixed * PerSibling);

    protected override double Spread(double ratio) => ratio * (WeightPerCount(ratio) + SiblingsPerMixed * ratio);

    protected override (double Measured, double Independent) Variances(int bin)
    {
        var sibling = Spectrum.Sibling[bin];
        var reference = Spectrum.Reference[bin];
        var isWellMixed = reference >= WellMixed * SiblingsPerMixed * PerSibling;
        var (error, ratio) = isWellMixed && Spectrum.NormalizedError[bin] is { } ofNormalized
            ? (ofNormalized * reference, sibling / reference)
            : (Spectrum.CumulantError[bin] ?? 0, 1);
        var ofSiblings = sibling * WeightPerCount(SmoothedRatio(bin));
        return (error * error, PerSibling * (ofSiblings + SiblingsPerMixed * ratio * ratio * reference));
    }

    /// <summary>
    /// ⟨w²⟩ / ⟨w⟩ of the wave function, if there is one. It then makes the peak, with no more siblings than elsewhere.
    /// Each permutation but the first adds a cosine, whose variance of 1/2 is gone at the top of the peak.
    /// </summary>
    private double WeightPerCount(double ratio)
    {
        var cosines = observable.Order == 3 ? 5 : 1;
        var variance = Math.Max(cosines - Math.Abs(ratio - 1), 0) / 2;
        return observable.WaveFunction is null ? 1 : ratio + variance / ratio;
    }
}
