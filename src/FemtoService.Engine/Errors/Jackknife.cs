using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>Errors from leaving out one group of rings at a time, with the moments of n recomputed as well.</summary>
internal static class Jackknife
{
    public static BinCovariances Covariances(GroupCounts total, IReadOnlyList<GroupCounts> groups)
    {
        var replicas = groups.Select(group => Densities.From(total - group)).ToArray();
        var bins = total.Sibling.Bins.Length;
        var weight = (groups.Count - 1.0) / groups.Count;
        var result = BinCovariances.Zero(bins);
        for (var bin = 0; bin < bins; bin++)
        {
            var cumulant = Mean(replicas, replica => replica.Cumulant[bin]);
            var reference = Mean(replicas, replica => replica.Reference[bin]);
            foreach (var replica in replicas)
            {
                result.AddDeviation(bin, weight, replica.Cumulant[bin] - cumulant, replica.Reference[bin] - reference);
            }
        }

        return result;
    }

    // Taken about the first value, so that equal replicas give a variance of exactly zero.
    private static double Mean(Densities[] replicas, Func<Densities, double> value)
    {
        var first = value(replicas[0]);
        return first + replicas.Average(replica => value(replica) - first);
    }
}
