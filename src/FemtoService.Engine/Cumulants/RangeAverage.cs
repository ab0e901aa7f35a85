using FemtoService.Engine.Errors;

namespace FemtoService.Engine.Cumulants;

/// <summary>The averaged internal cumulant of one or more subsamples, each weighted by its events.</summary>
internal static class RangeAverage
{
    public static CumulantSpectrum Of(IReadOnlyList<SubsampleEstimate> parts, bool weightsFluctuate)
    {
        double events = parts.Sum(part => part.Events);
        var bins = parts[0].Densities.Sibling.Length;

        T[] PerBin<T>(Func<int, T> value) => [.. Enumerable.Range(0, bins).Select(value)];
        double[] Average(Func<Densities, double[]> density) =>
            PerBin(bin => parts.Sum(part => part.Events / events * density(part.Densities)[bin]));

        var siblingCounts = PerBin(bin => parts.Sum(part => part.Densities.SiblingCounts[bin]));
        var (cumulant, reference) = (Average(d => d.Cumulant), Average(d => d.Reference));
        var normalized = PerBin<double?>(bin => reference[bin] == 0 ? null : cumulant[bin] / reference[bin]);
        var errors = BinCovariances.Zero(bins);
        foreach (var part in parts)
        {
            errors.Add(Math.Pow(part.Events / events, 2), part.Errors);
        }

        errors.Add(weightsFluctuate ? WeightDeviations(parts, cumulant, reference) : []);
        return new CumulantSpectrum(
            siblingCounts,
            Average(d => d.Sibling),
            parts[0].Densities.PartlyMixed is null ? null : Average(d => d.PartlyMixed!),
            Average(d => d.Mixed),
            reference,
            cumulant,
            CumulantError: PerBin(bin => Error(errors.CumulantVariance[bin])),
            normalized,
            NormalizedError: PerBin(bin => normalized[bin] is { } value && siblingCounts[bin] > 0
                ? Error(errors.NormalizedVariance(bin, value, reference[bin]))
                : null));
    }

    /// <summary>The fluctuation of the weights: another sample would have other numbers of events at each N.</summary>
    public static IEnumerable<Deviation> WeightDeviations(
        IReadOnlyList<SubsampleEstimate> parts, double[] cumulant, double[] reference)
    {
        double events = parts.Sum(part => part.Events);
        return parts.Select(part => Deviation.Of(part.Densities, cumulant, reference, part.Events / events / events));
    }

    private static double? Error(double variance) => variance > 0 ? Math.Sqrt(variance) : null;
}
