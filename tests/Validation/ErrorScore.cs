using FemtoService.Engine.Cumulants;
using MathNet.Numerics.Statistics;

namespace FemtoService.Validation;

/// <summary>How well quoted errors describe the scatter of an ensemble, averaged over its well-filled bins.</summary>
/// <param name="Ratio">The root mean square of the quoted errors over the standard deviation of the values.</param>
/// <param name="Coverage">The share of quoted errors that reach from their value to the ensemble's mean.</param>
/// <param name="Missing">The share of values that have no error, as their variance is not positive.</param>
/// <param name="Bins">How many bins are well filled.</param>
internal sealed record ErrorScore(double Ratio, double Coverage, double Missing, int Bins)
{
    /// <summary>The mean number of sibling combinations from which a bin is well filled.</summary>
    public const int WellFilled = 50;

    public static ErrorScore OfCumulant(IReadOnlyList<CumulantSpectrum> ensemble) =>
        Of(ensemble, (spectrum, bin) => (spectrum.Cumulant[bin], spectrum.CumulantError[bin]));

    /// <param name="ensemble">The samples' results.</param>
    /// <param name="hasNegativeWeights">
    /// A sparse reference can then come close to 0, where K has no finite variance. Only bins whose reference is five of its standard
    /// deviations above 0 are scored.
    /// </param>
    public static ErrorScore OfNormalized(IReadOnlyList<CumulantSpectrum> ensemble, bool hasNegativeWeights = false)
    {
        bool IsFarFromZero(int bin) => ensemble.Select(each => each.Reference[bin]).MeanStandardDeviation() is var (mean, scatter) && mean > 5 * scatter;
        return Of(ensemble, (spectrum, bin) => (spectrum.Normalized[bin]!.Value, spectrum.NormalizedError[bin]), hasNegativeWeights ? IsFarFromZero : null);
    }

    private static ErrorScore Of(
        IReadOnlyList<CumulantSpectrum> ensemble, Func<CumulantSpectrum, int, (double Value, double? Error)> read, Func<int, bool>? takes = null)
    {
        var bins = Enumerable.Range(0, ensemble[0].Cumulant.Length)
            .Where(bin => ensemble.Average(spectrum => spectrum.SiblingCounts[bin]) >= WellFilled && takes?.Invoke(bin) != false)
            .Select(bin => OfBin([.. ensemble.Select(spectrum => read(spectrum, bin))]))
            .ToList();
        return new(bins.Average(b => b.Ratio), bins.Average(b => b.Coverage), bins.Average(b => b.Missing), bins.Count);
    }

    private static ErrorScore OfBin(List<(double Value, double? Error)> results)
    {
        var (mean, scatter) = results.Select(result => result.Value).MeanStandardDeviation();
        var quoted = results.FindAll(result => result.Error is not null);
        return new(
            quoted.Select(result => result.Error!.Value).RootMeanSquare() / scatter,
            quoted.Average(result => Math.Abs(result.Value - mean) < result.Error ? 1 : 0),
            1 - (double)quoted.Count / results.Count,
            Bins: 1);
    }
}
