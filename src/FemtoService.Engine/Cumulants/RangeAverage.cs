using FemtoService.Engine.Errors;

namespace FemtoService.Engine.Cumulants;

/// <summary>The averaged internal cumulant of one or more subsamples, each weighted by its events.</summary>
internal static class RangeAverage
{
    public static CumulantSpectrum Of(IReadOnlyList<SubsampleEstimate> parts)
    {
        double events = parts.Sum(part => part.Events);
        var bins = parts[0].Densities.Sibling.Length;

        T[] PerBin<T>(Func<int, T> value) => [.. Enumerable.Range(0, bins).Select(value)];
        double[] Average(Func<Densities, double[]> density) =>
            PerBin(bin => parts.Sum(part => part.Events / events * density(part.Densities)[bin]));

        var siblingCounts = PerBin(bin => parts.Sum(part => part.Densities.SiblingCounts[bin]));
        var (cumulant, reference) = (Average(d => d.Cumulant), Average(d => d.Reference));
        var normalized = PerBin<double?>(bin => reference[bin] == 0 ? null : cumulant[bin] / reference[bin]);
        var errors = Covariances(parts, events, cumulant, reference);
        return new CumulantSpectrum
        {
            SiblingCounts = siblingCounts,
            Sibling = Average(d => d.Sibling),
            PartlyMixed = parts[0].Densities.PartlyMixed is null ? null : Average(d => d.PartlyMixed!),
            Mixed = Average(d => d.Mixed),
            Reference = reference,
            Cumulant = cumulant,
            CumulantError = PerBin(bin => Error(errors.CumulantVariance[bin])),
            Normalized = normalized,
            NormalizedError = PerBin(bin => normalized[bin] is { } value && siblingCounts[bin] > 0
                ? Error(errors.NormalizedVariance(bin, value, reference[bin]))
                : null),
        };
    }

    private static BinCovariances Covariances(
        IReadOnlyList<SubsampleEstimate> parts, double events, double[] cumulant, double[] reference)
    {
        var result = BinCovariances.Zero(cumulant.Length);
        foreach (var (partEvents, densities, errors) in parts)
        {
            var weight = partEvents / events;
            for (var bin = 0; bin < cumulant.Length; bin++)
            {
                result.Add(bin, weight * weight, errors);

                // The weights fluctuate too: another sample would have other numbers of events at each N.
                result.AddDeviation(
                    bin,
                    weight / events,
                    densities.Cumulant[bin] - cumulant[bin],
                    densities.Reference[bin] - reference[bin]);
            }
        }

        return result;
    }

    private static double? Error(double variance) => variance > 0 ? Math.Sqrt(variance) : null;
}
