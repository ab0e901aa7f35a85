using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>Errors from leaving out one group of events at a time, with the moments of n recomputed as well.</summary>
internal static class Jackknife
{
    /// <summary>
    /// Each replica's deviation from their mean, valid until the next is asked for. A single group has none. Replicas
    /// are computed twice rather than kept, since each is as large as six histograms.
    /// </summary>
    public static IEnumerable<Deviation> Deviations(
        IReadOnlyList<GroupCounts> groups, GroupCounts total, Estimator estimator)
    {
        if (groups.Count < 2)
        {
            yield break;
        }

        var rest = total.Copy();
        var replica = estimator.DensitiesOf(total.Without(groups[0], rest));
        void Leave(GroupCounts group) => estimator.Fill(replica, total.Without(group, rest));

        // The mean is taken about the first replica, so that equal replicas give a variance of exactly zero.
        Mean cumulant = new(replica.Cumulant, groups.Count), reference = new(replica.Reference, groups.Count);
        foreach (var group in groups.Skip(1))
        {
            Leave(group);
            cumulant.Add(replica.Cumulant);
            reference.Add(replica.Reference);
        }

        foreach (var group in groups)
        {
            Leave(group);
            cumulant.SubtractFrom(replica.Cumulant);
            reference.SubtractFrom(replica.Reference);
            yield return new Deviation((groups.Count - 1.0) / groups.Count, replica.Cumulant, replica.Reference);
        }
    }

    private sealed class Mean(double[] first, int replicas)
    {
        private readonly double[] _first = [.. first];
        private readonly double[] _sums = new double[first.Length];

        [MethodImpl(Compile.Hot)]
        public void Add(double[] values)
        {
            for (var bin = 0; bin < values.Length; bin++)
            {
                _sums[bin] += values[bin] - _first[bin];
            }
        }

        [MethodImpl(Compile.Hot)]
        public void SubtractFrom(double[] values)
        {
            var share = 1.0 / replicas;
            for (var bin = 0; bin < values.Length; bin++)
            {
                values[bin] = values[bin] - _first[bin] - _sums[bin] * share;
            }
        }
    }
}
