using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>K without some events, to first order. The covariance is Σ weight (replica − K)(replica − K)ᵀ.</summary>
/// <param name="Subsample" example="0">Counted from 0 within the range, and on through any other analysis.</param>
/// <param name="Group" example="3">The group that is left out; null for one average event of the subsample.</param>
/// <param name="Weight" example="0.984">(G − 1) / G for one of G groups; for an average event, their number.</param>
/// <param name="Normalized" example="[4.11, 0.209]">K in each bin; null where there is none.</param>
internal sealed record Replica(int Subsample, int? Group, double Weight, double?[] Normalized)
{
    /// <summary>From deviations that each span all bins. A subsample's replicas are centered on K.</summary>
    public static IEnumerable<Replica> Of(IEnumerable<Deviation> deviations, CumulantSpectrum spectrum)
    {
        var (subsample, bins) = (0, spectrum.Cumulant.Length);
        Replica Shifted(int? group, double weight, Func<int, double> shift) =>
            new(subsample, group, weight, [.. spectrum.Normalized.Select((k, bin) => k + shift(bin))]);

        // The groups' shifts are measured from the first, and their sum comes last, with a negative weight.
        List<double[]> ofGroups = [new double[bins]];
        foreach (var deviation in deviations)
        {
            var (shift, leverage) = (new double[bins], deviation.Leverage);
            deviation.OfNormalized(spectrum, shift);
            if (deviation.Place is null)
            {
                if (leverage != 0)
                {
                    var events = Math.Round(deviation.Weight / (leverage * leverage));
                    yield return Shifted(group: null, events, bin => leverage * shift[bin]);
                }

                subsample++;
            }
            else if (deviation.Weight > 0)
            {
                ofGroups.Add(shift);
            }
            else
            {
                var groups = ofGroups.Count;
                foreach (var (group, own) in ofGroups.Index())
                {
                    yield return Shifted(
                        group, (groups - 1.0) / groups, bin => leverage * (own[bin] - shift[bin] / groups));
                }

                ofGroups.RemoveRange(1, groups - 1);
            }
        }
    }
}
