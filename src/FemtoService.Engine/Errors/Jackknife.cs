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

    // For κ, for the reference and for each followed term: its array in each replica.
    private readonly double[][][] _centered;
    private readonly double[] _first;
    private readonly double[] _mean;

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
        _centered =
        [
            Array.ConvertAll(_replicas, replica => replica.Cumulant),
            Array.ConvertAll(_replicas, replica => replica.Reference),
            .. followed.Select(term => Array.ConvertAll(_replicas, replica => replica.ByTerm[term])),
        ];
        _first = new double[length];
        _mean = new double[length];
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
            foreach (var deviation in deviations)
            {
                yield return deviation with { FirstBin = firstBin, Bins = bins };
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
        }

        foreach (var replicas in _centered)
        {
            SubtractMean(replicas);
        }
    }

    // The mean is taken about the first replica, so that equal replicas give a variance of exactly zero.
    [MethodImpl(Compile.Leaf)]
    private void SubtractMean(double[][] replicas)
    {
        replicas[0].CopyTo(_first, 0);
        Array.Clear(_mean);
        var first = _first.AsVectors();
        var mean = _mean.AsVectors()[..first.Length];
        foreach (var replica in replicas)
        {
            var values = replica.AsVectors()[..first.Length];
            for (var at = 0; at < first.Length; at++)
            {
                mean[at] += values[at] - first[at];
            }
        }

        for (var at = 0; at < first.Length; at++)
        {
            mean[at] *= 1.0 / replicas.Length;
        }

        foreach (var replica in replicas)
        {
            var values = replica.AsVectors()[..first.Length];
            for (var at = 0; at < first.Length; at++)
            {
                values[at] = values[at] - first[at] - mean[at];
            }
        }
    }
}
