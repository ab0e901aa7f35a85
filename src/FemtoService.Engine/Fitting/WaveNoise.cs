using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// With the siblings for their own reference, K is a mean of cosines: one for a pair, and two for a triplet. How many
/// siblings there are adds no noise, and the cosines scatter less as their mean nears its limit.
/// </summary>
internal sealed class WaveNoise(CumulantSpectrum spectrum, ObservableSpec observable)
    : BinNoise(spectrum, observable.SiblingWeight)
{
    // Otherwise the top of a peak would get all the weight.
    private const double LeastSpread = 0.1;

    // With fewer siblings, a bin's K is too uncertain to give the variance at.
    private const double WellFilled = 20;

    // A variance from G groups has G − 1 degrees of freedom. Few events are made up for by more bins.
    private const int DegreesOfFreedom = 60;

    private readonly double _cosines = observable.Order - 1;

    protected override int LeastReach => DegreesOfFreedom / Math.Max(Spectrum.Groups - 1, 1) / 2;

    public override double PooledReference(int bin, double ratio) => Spectrum.Reference[bin];

    /// <summary>A cosine is bounded, so even a bin of one sibling widens χ² no more than a normal variable.</summary>
    public override double EffectiveCounts(int bin, double ratio) => double.PositiveInfinity;

    public override double SmoothedRatio(int bin) =>
        1 + Spectrum.Cumulant[bin] / (Spectrum.Reference[bin] + WellFilled * PerSibling);

    protected override double Spread(double ratio) => Math.Max(1 - Math.Pow((ratio - 1) / _cosines, 2), LeastSpread);

    protected override (double Measured, double Independent) Variances(int bin)
    {
        var reference = Spectrum.Reference[bin];
        var (error, ratio) = reference >= WellFilled * PerSibling && Spectrum.NormalizedError[bin] is { } ofNormalized
            ? (ofNormalized * reference, 1 + Spectrum.Cumulant[bin] / reference)
            : (Spectrum.CumulantError[bin] ?? 0, 1);
        return (error * error, PerSibling * reference * Spread(ratio));
    }
}
