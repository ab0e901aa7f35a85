using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Estimates;

/// <summary>
/// The averaged internal cumulant of subsamples, each weighted by its events. They are added one by one, so memory
/// does not grow with their number. Their densities per event are averaged, and at the end divided by the mean weight
/// of all events. That weights each subsample by its sum of weights, which may be 0 or negative along the way.
/// </summary>
/// <param name="terms">The terms of the cumulant.</param>
/// <param name="weightsFluctuate">Whether the errors allow for chance in the number of events at each N.</param>
internal sealed class RangeAverage(IReadOnlyList<Term> terms, bool weightsFluctuate)
{
    private Densities? _mean;
    private BinCovariances? _timesEventsSquared;
    private WeightCovariances? _ofWeight;
    private long _events;
    private int _groups;
    private double _meanWeight;
    private double _siblings;
    private double _mixed;
    private double _siblingWeight;

    public void Add(SubsampleEstimate part)
    {
        var own = part.Densities;
        var bins = part.Densities.Sibling.Length;
        _mean ??= Densities.Zero(bins, own.ByTerm.Length);
        _timesEventsSquared ??= BinCovariances.Zero(bins);
        var share = (double)part.Events / (_events + part.Events);
        _timesEventsSquared.Add((double)part.Events * part.Events, part.Errors);
        if (part.WeightErrors is { } ofWeight)
        {
            (_ofWeight ??= new(bins)).Add((double)part.Events * part.Events, ofWeight);
        }

        if (weightsFluctuate)
        {
            // Welford's update, which sums to Σ E (x − mean)² about the final mean.
            var fromMean = Deviation.Of(own, _mean.Cumulant, _mean.Reference, share * _events);
            _timesEventsSquared.Add(fromMean);
            _ofWeight?.Add(fromMean with { MeanEventWeight = part.MeanEventWeight - _meanWeight });
        }

        _events += part.Events;
        _groups += part.Groups;
        _siblings += part.Totals.Sibling;
        _mixed += part.Totals.Mixed;
        _siblingWeight += part.Totals.SiblingWeight;
        _meanWeight += share * (part.MeanEventWeight - _meanWeight);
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
        double[] PerWeight(double[] perEvent) =>
            _meanWeight == 1 ? perEvent : PerBin(bin => perEvent[bin] / _meanWeight);
        return new CumulantSpectrum(
            _events,
            counts,
            [.. terms.Zip(byTerm, (term, density) => new TermDensity(term, PerWeight(density)))],
            PerWeight(reference),
            PerWeight(cumulant),
            CumulantError: PerBin(CumulantErrorAt),
            normalized,
            NormalizedError: PerBin(bin => normalized[bin] is { } k && counts[bin] > 0 ? ErrorAt(bin, k) : null))
        {
            Groups = _groups,
            SiblingsPerMixed = _siblings / _mixed,
            MeanEventWeight = _meanWeight,
            MeanSiblingWeight = _ofWeight is null ? 1 : _siblingWeight / _siblings / _meanWeight,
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

    private double? CumulantErrorAt(int bin)
    {
        var fromWeight = _ofWeight?.AddedVariance(bin, _mean!.Cumulant[bin] / _meanWeight) ?? 0;
        return Error(_timesEventsSquared!.CumulantVariance[bin] + fromWeight) / Math.Abs(_meanWeight);
    }

    private double? Error(double scaledVariance) => scaledVariance > 0 ? Math.Sqrt(scaledVariance) / _events : null;
}
