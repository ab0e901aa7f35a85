using FemtoService.Engine.Errors;

namespace FemtoService.Engine.Cumulants;

/// <summary>
/// The averaged internal cumulant of subsamples, each weighted by its events. They are added one by one, so memory
/// does not grow with their number.
/// </summary>
/// <param name="weightsFluctuate">Whether to allow for another sample's other numbers of events at each N.</param>
internal sealed class RangeAverage(bool weightsFluctuate)
{
    private Densities? _mean;
    private BinCovariances? _timesEventsSquared;
    private long _events;
    private double _siblings;
    private double _mixed;

    public void Add(SubsampleEstimate part)
    {
        var (own, bins) = (part.Densities, part.Densities.Sibling.Length);
        _mean ??= Densities.Zero(bins, hasPartlyMixed: own.PartlyMixed is not null);
        _timesEventsSquared ??= BinCovariances.Zero(bins);
        var share = (double)part.Events / (_events + part.Events);
        _timesEventsSquared.Add((double)part.Events * part.Events, part.Errors);
        if (weightsFluctuate)
        {
            // Welford's update, which sums to Σ E (x − mean)² about the final mean.
            _timesEventsSquared.Add([Deviation.Of(own, _mean.Cumulant, _mean.Reference, share * _events)]);
        }

        _events += part.Events;
        _siblings += part.Totals.Sibling;
        _mixed += part.Totals.Mixed;
        Approach(_mean.Sibling, own.Sibling, share);
        Approach(_mean.PartlyMixed ?? [], own.PartlyMixed ?? [], share);
        Approach(_mean.Mixed, own.Mixed, share);
        Approach(_mean.Reference, own.Reference, share);
        Approach(_mean.Cumulant, own.Cumulant, share);
        for (var bin = 0; bin < bins; bin++)
        {
            _mean.SiblingCounts[bin] += own.SiblingCounts[bin];
        }
    }

    /// <summary>At least one subsample must have been added.</summary>
    public CumulantSpectrum Spectrum()
    {
        var (counts, sibling, partlyMixed, mixed, reference, cumulant) = _mean!;
        T[] PerBin<T>(Func<int, T> value) => [.. Enumerable.Range(0, counts.Length).Select(value)];

        var normalized = PerBin<double?>(bin => reference[bin] == 0 ? null : cumulant[bin] / reference[bin]);
        return new CumulantSpectrum(
            _events,
            counts,
            sibling,
            partlyMixed,
            mixed,
            reference,
            cumulant,
            CumulantError: PerBin(bin => Error(_timesEventsSquared!.CumulantVariance[bin])),
            normalized,
            NormalizedError: PerBin(bin => normalized[bin] is { } k && counts[bin] > 0 ? ErrorAt(bin, k) : null))
        {
            SiblingsPerMixed = _siblings / _mixed,
        };
    }

    /// <summary>The error that a bin's K would have if it were the given value.</summary>
    public double? ErrorAt(int bin, double normalized) =>
        Error(_timesEventsSquared!.NormalizedVariance(bin, normalized, _mean!.Reference[bin]));

    private static void Approach(double[] mean, double[] values, double share)
    {
        for (var bin = 0; bin < mean.Length; bin++)
        {
            mean[bin] += share * (values[bin] - mean[bin]);
        }
    }

    private double? Error(double scaledVariance) => scaledVariance > 0 ? Math.Sqrt(scaledVariance) / _events : null;
}
