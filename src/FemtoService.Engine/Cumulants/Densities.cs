using FemtoService.Engine.Counting;

namespace FemtoService.Engine.Cumulants;

/// <summary>Values per event and per bin. <see cref="PartlyMixed"/> is null in second order.</summary>
internal sealed record Densities(
    long[] SiblingCounts,
    double[] Sibling,
    double[]? PartlyMixed,
    double[] Mixed,
    double[] Reference,
    double[] Cumulant)
{
    /// <summary>The one step from counts to physics, for a subsample and for each of its jackknife replicas.</summary>
    public static Densities From(GroupCounts counts)
    {
        var bins = counts.Sibling.Bins.Length;
        var result = Zero(bins, hasPartlyMixed: counts.PartlyMixed is not null);
        if (counts.LacksReference)
        {
            // Siblings with nothing to subtract would fake a signal.
            return result;
        }

        var (events, m1, m2, m3) = (counts.Sums.Events, counts.Sums.M1, counts.Sums.M2, counts.Sums.M3);
        counts.Sibling.Bins.CopyTo(result.SiblingCounts, 0);
        for (var bin = 0; bin < bins; bin++)
        {
            var mixedShare = counts.Mixed.Share(bin);
            if ((counts.PartlyMixed, result.PartlyMixed) is ({ } aab, { } partlyMixed))
            {
                result.Sibling[bin] = 6.0 * counts.Sibling.Bins[bin] / events;
                partlyMixed[bin] = m2 * m1 * aab.Share(bin);
                result.Mixed[bin] = m1 * m1 * m1 * mixedShare;
                result.Reference[bin] = m3 * mixedShare;
                result.Cumulant[bin] = result.Sibling[bin] - 3 * partlyMixed[bin] + (3 * m2 * m1 - m3) * mixedShare;
            }
            else
            {
                result.Sibling[bin] = 2.0 * counts.Sibling.Bins[bin] / events;
                result.Mixed[bin] = m1 * m1 * mixedShare;
                result.Reference[bin] = m2 * mixedShare;
                result.Cumulant[bin] = result.Sibling[bin] - result.Reference[bin];
            }
        }

        return result;
    }

    private static Densities Zero(int bins, bool hasPartlyMixed) => new(
        new long[bins],
        new double[bins],
        hasPartlyMixed ? new double[bins] : null,
        new double[bins],
        new double[bins],
        new double[bins]);
}
