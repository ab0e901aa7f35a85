using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>Errors from leaving out one group of events at a time, with the moments of n recomputed as well.</summary>
internal static class Jackknife
{
    /// <summary>Each replica's deviation from their mean. A single group has none.</summary>
    public static IEnumerable<Deviation> Deviations(
        IReadOnlyList<GroupCounts> groups, GroupCounts total, Estimator estimator)
    {
        if (groups.Count < 2)
        {
            return [];
        }

        var replicas = groups.Select(group => estimator.DensitiesOf(total - group)).ToArray();
        var cumulant = Mean(Array.ConvertAll(replicas, replica => replica.Cumulant));
        var reference = Mean(Array.ConvertAll(replicas, replica => replica.Reference));
        var weight = (groups.Count - 1.0) / groups.Count;
        return replicas.Select(replica => Deviation.Of(replica, cumulant, reference, weight));
    }

    // Taken about the first replica, so that equal replicas give a variance of exactly zero.
    private static double[] Mean(double[][] replicas)
    {
        var first = replicas[0];
        var sums = new double[first.Length];
        foreach (var replica in replicas)
        {
            for (var bin = 0; bin < sums.Length; bin++)
            {
                sums[bin] += replica[bin] - first[bin];
            }
        }

        return [.. first.Zip(sums, (value, sum) => value + sum / replicas.Length)];
    }
}
