using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>Errors from leaving out one group of events at a time, with the moments of n recomputed as well.</summary>
internal static class Jackknife
{
    /// <summary>
    /// Each replica's deviation from their mean, valid until the next is asked for. A single group has none. Replicas
    /// are computed twice rather than kept, since each is as large as several histograms.
    /// </summary>
    /// <param name="groups">The counts of each group of events.</param>
    /// <param name="total">Their sum.</param>
    /// <param name="estimator">Turns a replica's counts into densities.</param>
    /// <param name="followed">The places of the terms whose densities are wanted besides κ and the reference.</param>
    public static IEnumerable<Deviation> Deviations(
        IReadOnlyList<GroupCounts> groups, GroupCounts total, Estimator estimator, params int[] followed)
    {
        if (groups.Count < 2)
        {
            yield break;
        }

        var rest = total.Copy();
        var replica = estimator.DensitiesOf(total.Without(groups[0], rest));
        void Leave(GroupCounts group) => estimator.Fill(replica, total.Without(group, rest));

        // The mean is taken about the first replica, so that equal replicas give a variance of exactly zero.
        var densities = Array.ConvertAll(followed, term => replica.ByTerm[term]);
        Mean[] means = [new(replica.Cumulant), new(replica.Reference), .. densities.Select(each => new Mean(each))];
        foreach (var group in groups.Skip(1))
        {
            Leave(group);
            Array.ForEach(means, mean => mean.AddReplica());
        }

        foreach (var group in groups)
        {
            Leave(group);
            Array.ForEach(means, mean => mean.SubtractFromReplica());
            yield return new Deviation((groups.Count - 1.0) / groups.Count, replica.Cumulant, replica.Reference)
            {
                Followed = densities,
            };
        }
    }

    /// <summary>The mean of one density over the replicas, which are written into the same array in turn.</summary>
    private sealed class Mean(double[] replica)
    {
        private readonly double[] _first = [.. replica];
        private readonly double[] _sums = new double[replica.Length];
        private int _replicas = 1;

        [MethodImpl(Compile.Hot)]
        public void AddReplica()
        {
            _replicas++;
            for (var bin = 0; bin < replica.Length; bin++)
            {
                _sums[bin] += replica[bin] - _first[bin];
            }
        }

        [MethodImpl(Compile.Hot)]
        public void SubtractFromReplica()
        {
            var share = 1.0 / _replicas;
            for (var bin = 0; bin < replica.Length; bin++)
            {
                replica[bin] = replica[bin] - _first[bin] - _sums[bin] * share;
            }
        }
    }
}
