using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Estimates;

/// <summary>
/// The averaged internal cumulant of subsamples, each weighted by its events. They are added one by one, so memory
/// does not grow with their number.
/// </summary>
/// <param name="terms">The terms of the cumulant.</param>
/// <param name="weightsFluctuate">Whether the errors allow for chance in the number of events at each N.</param>
internal sealed class RangeAverage(IReadOnlyList<Term> terms, bool weightsFluctuate)
{
    private Densities? _mean;
    private BinCovariances? _timesEventsSquared;
    private long _events;
    private double _siblings;
    private double _mixed;

    public void Add(SubsampleEstimate part)
    {
        var own = part.Densities;
        var bins = part.Densities.Sibling.Length;
        _mean ??= Densities.Zero(bins, own.ByTerm.Length);
        _timesEventsSquared ??= BinCovariances.Zero(bins);
        var share = (double)part.Events / (_events + part.Events);
        _timesEventsSquared.Add((double)part.Events * part.Events, part.Errors);
        if (weightsFluctuate)
        {
            // Welford's update, which sums to Σ E (x − mean)² about the final mean.
            _timesEventsSquared.Add(Deviation.Of(own, _mean.Cumulant, _mean.Reference, share * _events));
        }

        _events += part.Events;
        _siblings += part.Totals.Sibling;
        _mixed += part.Totals.Mixed;
        foreach (var (mean, density) in _mean.ByTerm.Zip(own.ByTerm))
        {
            Approach(mean, density, share);
        }

        Approach(_mean.Reference, own.Reference, share);
        Approach(_mean.Cumulant, own.Cumulant, share);
        for (var bin = 0; bin < bins; bin++)
        {
            _mean.SiblingCounts[bin] += own.SiblingCounts[bin];
        }
    }

    /// <summary>The average so far. At least one subsample must have been added.</summary>
    public CumulantSpectrum Spectrum()
    {
        var (counts, byTerm, reference, cumulant) = _mean!;
        T[] PerBin<T>(Func<int, T> value) => [.. Enumerable.Range(0, counts.Length).Select(value)];

        var normalized = PerBin<double?>(bin => reference[bin] == 0 ? null : cumulant[bin] / reference[bin]);
        return new CumulantSpectrum(
            _events,
            counts,
            [.. terms.Zip(byTerm, (term, density) => new TermDensity(term, density))],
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
