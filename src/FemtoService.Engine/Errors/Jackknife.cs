using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>
/// Errors from leaving out one group of events at a time, with the moments of n recomputed as well. The replicas are
/// measured from the first, as Σ (x − mean)² = Σ (x − first)² − G (mean − first)². So none need be kept, and equal
/// replicas give a variance of exactly zero.
/// </summary>
internal sealed class Jackknife
{
    /// <summary>So few that all that is computed of them stays in the nearest cache.</summary>
    public const int BinsAtOnce = 2 * PackedBins.Run;

    private readonly IReadOnlyList<GroupCounts> _groups;
    private readonly GroupCounts _total;
    private readonly Scaling[] _scalings;
    private readonly double[] _weightShifts;
    private readonly Densities _replica;
    private readonly long[][] _rest;

    // Those of κ, of the reference and of each followed term.
    private readonly Shift[] _shifts;

    private Jackknife(
        IReadOnlyList<GroupCounts> groups, GroupCounts total, Estimator estimator, int[] followed, int bins)
    {
        var length = Vectors.Padded(bins);
        _groups = [.. groups];
        _total = total;
        var replicas = _groups.Select(total.TotalsWithout).ToList();
        _scalings = [.. replicas.Select(estimator.ScalingOf)];
        _weightShifts = [.. replicas.Select(replica => replica.MeanEventWeight - replicas[0].MeanEventWeight)];
        _replica = Densities.Zero(length, total.Counters.Length);
        _rest = Array.ConvertAll(total.Counters, _ => new long[length]);
        _shifts =
        [
            new(_replica.Cumulant),
            new(_replica.Reference),
            .. followed.Select(term => new Shift(_replica.ByTerm[term])),
        ];
    }

    /// <summary>
    /// One deviation for each group: all in the first bins, then all in the next, and so on. The last is that of the
    /// mean, with a negative weight. Each is valid until the next is asked for. A single group has none.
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
        var shifted = new Deviation(weight, jackknife._replica.Cumulant, jackknife._replica.Reference)
        {
            Followed = Array.ConvertAll(followed, term => jackknife._replica.ByTerm[term]),
        };
        for (var firstBin = 0; firstBin < allBins; firstBin += binsAtOnce)
        {
            var bins = Math.Min(binsAtOnce, allBins - firstBin);
            jackknife.LeaveOut(0, firstBin, bins);
            Array.ForEach(jackknife._shifts, shift => shift.Begin());
            for (var group = 1; group < groups.Count; group++)
            {
                jackknife.LeaveOut(group, firstBin, bins);
                Array.ForEach(jackknife._shifts, shift => shift.SubtractFirst());
                yield return shifted with
                {
                    Place = group - 1,
                    FirstBin = firstBin,
                    Bins = bins,
                    MeanEventWeight = jackknife._weightShifts[group],
                };
            }

            Array.ForEach(jackknife._shifts, shift => shift.WriteSum());
            yield return shifted with
            {
                Weight = -weight / groups.Count,
                Place = groups.Count - 1,
                FirstBin = firstBin,
                Bins = bins,
                MeanEventWeight = jackknife._weightShifts.Sum(),
            };
        }
    }

    [MethodImpl(Compile.Hot)]
    private void LeaveOut(int group, int firstBin, int bins)
    {
        var left = _groups[group].Counters;
        for (var term = 0; term < _rest.Length; term++)
        {
            var rest = _rest[term].AsSpan(0, bins);
            _total.Counters[term].Bins.AsSpan(firstBin, bins).CopyTo(rest);
            left[term].AddTo(rest, firstBin, sign: -1);
        }

        _scalings[group].Fill(_replica, _rest, firstBin);
    }

    /// <summary>Turns one density of the current replica into its shift from the first replica.</summary>
    private sealed class Shift(double[] density)
    {
        private readonly double[] _first = new double[density.Length];
        private readonly double[] _sum = new double[density.Length];

        public void Begin()
        {
            density.CopyTo(_first, 0);
            Array.Clear(_sum);
        }

        [MethodImpl(Compile.Leaf)]
        public void SubtractFirst()
        {
            var values = density.AsVectors();
            var first = _first.AsVectors()[..values.Length];
            var sum = _sum.AsVectors()[..values.Length];
            for (var at = 0; at < values.Length; at++)
            {
                var shift = values[at] - first[at];
                values[at] = shift;
                sum[at] += shift;
            }
        }

        public void WriteSum() => _sum.CopyTo(density, 0);
    }
}
