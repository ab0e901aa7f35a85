using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Fitting;

/// <summary>Against mixed events, the noise is that of Poisson counts of siblings and of mixed combinations.</summary>
internal sealed class CountNoise(CumulantSpectrum spectrum, double siblingWeight) : BinNoise(spectrum, siblingWeight)
{
    // With fewer mixed counts, a bin's K is too uncertain to give the variance at.
    private const double WellMixed = 20;

    private double SiblingsPerMixed => Spectrum.SiblingsPerMixed;

    /// <summary>What the bin's sibling and mixed counts give together.</summary>
    public override double PooledReference(int bin, double ratio) =>
        (Spectrum.Reference[bin] + SiblingsPerMixed * Spectrum.Sibling[bin]) / (1 + SiblingsPerMixed * ratio);

    public override double SmoothedRatio(int bin) =>
        (Spectrum.Sibling[bin] + WellMixed * PerSibling) / (Spectrum.Reference[bin] + WellMixed * PerSibling);

    protected override double Spread(double ratio) => ratio * (1 + SiblingsPerMixed * ratio);

    protected override (double Measured, double Independent) Variances(int bin)
    {
        var sibling = Spectrum.Sibling[bin];
        var reference = Spectrum.Reference[bin];
        var isWellMixed = reference >= WellMixed * SiblingsPerMixed * PerSibling;
        var (error, ratio) = isWellMixed && Spectrum.NormalizedError[bin] is { } ofNormalized
            ? (ofNormalized * reference, sibling / reference)
            : (Spectrum.CumulantError[bin] ?? 0, 1);
        return (error * error, PerSibling * (sibling + SiblingsPerMixed * ratio * ratio * reference));
    }
}
