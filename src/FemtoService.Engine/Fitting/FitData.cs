using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// The fitted bins, held against a curve. A bin's excess is κ − K·reference, with the curve's K. That is linear in the
/// counts, so it averages to zero however few they are, also where there is no sibling or no mixed count.
/// </summary>
internal sealed class FitData(CumulantSpectrum spectrum, BinNoise noise, int[] bins)
{
    // A curve that touches zero would give its bin all the weight.
    private const double LeastRatio = 0.05;

    public CumulantSpectrum Spectrum => spectrum;

    public int[] Bins => bins;

    public double[] PairTerm { get; } = PairTermOf(spectrum);

    /// <summary>P = (ρ₂⊗ρ₁ − reference) / reference in every bin of a shape K₃ against mixed events; else 0.</summary>
    public static double[] PairTermOf(CumulantSpectrum spectrum) =>
        spectrum.Ratio is var (numerator, _) ? PairTermOf(numerator)
        : spectrum.ReferenceKind == ReferenceKind.Mixed && spectrum.DensityOf(Term.Aab) is { } aab
        ? [.. aab.Zip(spectrum.Reference, (density, reference) => reference > 0 ? density / reference - 1 : 0)]
        : new double[spectrum.Reference.Length];

    /// <summary>A first curve to take weights from, as 1 + K in every bin.</summary>
    public double[] Smoothed() => [.. PairTerm.Select((pairs, bin) => noise.SmoothedRatio(bin) - 3 * pairs)];

    /// <summary>The values of 1 + K and their errors that least squares should take, near this curve.</summary>
    public (double[] Values, double[] Errors) Near(double[] curve)
    {
        var values = new double[bins.Length];
        var errors = new double[bins.Length];
        foreach (var (index, bin) in bins.Index())
        {
            var ratio = Ratio(curve, bin);
            var reference = noise.PooledReference(bin, ratio);
            values[index] = curve[bin] + Excess(curve, bin) / reference;
            errors[index] = Math.Sqrt(noise.PerReference(bin, ratio) / reference);
        }

        return (values, errors);
    }

    /// <summary>Each bin's distance from the curve, over its error there; null where it is not fitted.</summary>
    public double?[] Pulls(double[] curve)
    {
        var (pulls, (values, errors)) = (new double?[curve.Length], Near(curve));
        foreach (var (index, bin) in bins.Index())
        {
            pulls[bin] = (values[index] - curve[bin]) / errors[index];
        }

        return pulls;
    }

    /// <summary>Each fitted bin's excess, over its variance for a unit of the reference.</summary>
    public double[] WeightedExcess(double[] curve) =>
        Array.ConvertAll(bins, bin => Excess(curve, bin) * Weight(curve, bin));

    /// <summary>One over each fitted bin's variance for a unit of the reference.</summary>
    public double[] Weights(double[] curve) => Array.ConvertAll(bins, bin => Weight(curve, bin));

    /// <summary>What sparse bins add to the variance of χ², beyond 2 for each degree of freedom.</summary>
    public double ExtraChiSquareVariance(double[] curve) =>
        bins.Sum(bin => 1 / noise.EffectiveCounts(bin, Ratio(curve, bin)));

    private double Weight(double[] curve, int bin) => 1 / noise.PerReference(bin, Ratio(curve, bin));

    private double Excess(double[] curve, int bin) =>
        spectrum.Cumulant[bin] - (curve[bin] - 1) * spectrum.Reference[bin];

    /// <summary>The sibling density that the curve predicts, over the reference.</summary>
    private double Ratio(double[] curve, int bin) => Math.Max(curve[bin] + 3 * PairTerm[bin], LeastRatio);
}
