using System.Numerics;
using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>Errors from leaving out one group of events at a time, with the moments of n recomputed as well.</summary>
internal sealed class Jackknife
{
    /// <summary>So few that all replicas of them stay in the cache.</summary>
    public const int BinsAtOnce = 2 * PackedBins.Run;

    private readonly IReadOnlyList<GroupCounts> _groups;
    private readonly GroupCounts _total;
    private readonly Scaling[] _scalings;
    private readonly Densities[] _replicas;
    private readonly long[][] _rest;

    // Those of κ, of the reference and of each followed term.
    private readonly Mean[] _means;

    private Jackknife(
        IReadOnlyList<GroupCounts> groups, GroupCounts total, Estimator estimator, int[] followed, int bins)
    {
        var length = Vectors.Padded(bins);
        var unfollowed = new double[length];
        double[] DensityOf(int term) => followed.Contains(term) ? new double[length] : unfollowed;

        _groups = groups;
        _total = total;
        _scalings = [.. groups.Select(group => estimator.ScalingOf(total.TotalsWithout(group)))];
        _replicas = Array.ConvertAll(_scalings, _ => new Densities(
            [], [.. total.Counters.Select((_, term) => DensityOf(term))], new double[length], new double[length]));
        _rest = Array.ConvertAll(total.Counters, _ => new long[length]);
        _means =
        [
            new(Array.ConvertAll(_replicas, replica => replica.Cumulant)),
            new(Array.ConvertAll(_replicas, replica => replica.Reference)),
            .. followed.Select(term => new Mean(Array.ConvertAll(_replicas, replica => replica.ByTerm[term]))),
        ];
    }

    /// <summary>
    /// Each replica's deviation from their mean: all in the first bins, then all in the next, and so on. Each is valid
    /// until the next is asked for. A single group has none.
    /// </summary>
    /// <param name="groups">The counts of each group of events.</param>
    /// <param name="total">Their sum.</param>
    /// <param name="estimator">Turns a replica's counts into densities.</param>
    /// <param name="followed">The places of the terms whose densities are wanted besides κ and the reference.</param>
    /// <param name="binsAtOnce">The most bins of a deviation: a multiple of <see cref="BinsAtOnce"/>, or all.</param>
    public static IEnumerable<Deviation> Deviations(
        IReadOnlyList<GroupCounts> groups, GroupCounts total, Estimator estimator, int[] followed, int binsAtOnce)
    {
        if (groups.Count < 2)
        {
            yield break;
        }

        var allBins = total.Sibling.Length;
        var jackknife = new Jackknife(groups, total, estimator, followed, Math.Min(binsAtOnce, allBins));
        var weight = (groups.Count - 1.0) / groups.Count;
        var deviations = jackknife._replicas.Select((replica, group) =>
            new Deviation(weight, replica.Cumulant, replica.Reference)
            {
                Group = group,
                Followed = Array.ConvertAll(followed, term => replica.ByTerm[term]),
            }).ToList();
        for (var firstBin = 0; firstBin < allBins; firstBin += binsAtOnce)
        {
            var bins = Math.Min(binsAtOnce, allBins - firstBin);
            jackknife.Compute(firstBin, bins);
            for (var group = 0; group < deviations.Count; group++)
            {
                foreach (var mean in jackknife._means)
                {
                    mean.SubtractFrom(group);
                }

                yield return deviations[group] with { FirstBin = firstBin, Bins = bins };
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Compute(int firstBin, int bins)
    {
        for (var group = 0; group < _replicas.Length; group++)
        {
            var left = _groups[group].Counters;
            for (var term = 0; term < _rest.Length; term++)
            {
                var rest = _rest[term].AsSpan(0, bins);
                _total.Counters[term].Bins.AsSpan(firstBin, bins).CopyTo(rest);
                left[term].AddTo(rest, firstBin, sign: -1);
            }

            _scalings[group].Fill(_replicas[group], _rest, firstBin);
            foreach (var mean in _means)
            {
                mean.Add(group);
            }
        }
    }

    /// <summary>
    /// The mean of one density over the replicas. It is taken about the first, so that equal replicas give a variance
    /// of exactly zero.
    /// </summary>
    private sealed class Mean(double[][] replicas)
    {
        private readonly double[] _first = new double[replicas[0].Length];
        private readonly double[] _sums = new double[replicas[0].Length];

        /// <summary>Replica 0 starts the mean afresh.</summary>
        [MethodImpl(Compile.Leaf)]
        public void Add(int replica)
        {
            if (replica == 0)
            {
                replicas[0].CopyTo(_first, 0);
                Array.Clear(_sums);
            }

            var values = replicas[replica].AsVectors();
            var first = _first.AsVectors()[..values.Length];
            var sums = _sums.AsVectors()[..values.Length];
            for (var at = 0; at < values.Length; at++)
            {
                var fromFirst = values[at] - first[at];
                values[at] = fromFirst;
                sums[at] += fromFirst;
            }
        }

        /// <summary>Each replica must have been added.</summary>
        [MethodImpl(Compile.Leaf)]
        public void SubtractFrom(int replica)
        {
            var share = Vector.Create(1.0 / replicas.Length);
            var values = replicas[replica].AsVectors();
            var sums = _sums.AsVectors()[..values.Length];
            for (var at = 0; at < values.Length; at++)
            {
                values[at] -= sums[at] * share;
            }
        }
    }
}
