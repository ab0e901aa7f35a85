using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Counting.Triplets;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Quadruplets;

/// <summary>
/// Gives each rejected pair an infinite key, which puts its quadruplets beyond the axis. Taking them out afterward, as
/// for triplets, would cost n² exact values for each such pair.
/// </summary>
internal sealed class QuadrupletVeto<TLanes>(PairVeto<TLanes> veto)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly RejectedPairs _of12 = new();
    private readonly RejectedPairs _of13 = new();
    private readonly RejectedPairs _of14 = new();
    private readonly RejectedPairs _of23 = new();
    private readonly RejectedPairs _of24 = new();
    private readonly RejectedPairs _of34 = new();

    /// <summary>Finds the rejected pairs between the runs, of whose pivots only some may be counted.</summary>
    [MethodImpl(Compile.Hot)]
    public void Prepare(TrackRun pivots, in QuadrupletRuns runs, WorkMeter meter)
    {
        _of12.Find(veto, pivots, runs.Seconds, meter);
        _of13.Find(veto, pivots, runs.Thirds, meter);
        _of14.Find(veto, pivots, runs.Fourths, meter);
        _of23.Find(veto, runs.Seconds, runs.Thirds, meter);
        _of24.Find(veto, runs.Seconds, runs.Fourths, meter);
        _of34.Find(veto, runs.Thirds, runs.Fourths, meter);
    }

    [MethodImpl(Compile.Hot)]
    public void ShutOutNeighbors(
        int pivot, Neighbors<TLanes> seconds, Neighbors<TLanes> thirds, Neighbors<TLanes> fourths)
    {
        ShutOut(_of12, pivot, seconds.From(0, seconds.Count), ref seconds[Neighbors<TLanes>.QSquared, 0]);
        ShutOut(_of13, pivot, thirds.From(0, thirds.Count), ref thirds[Neighbors<TLanes>.QSquared, 0]);
        ShutOut(_of14, pivot, fourths.From(0, fourths.Count), ref fourths[Neighbors<TLanes>.QSquared, 0]);
    }

    [MethodImpl(Compile.Hot)]
    public void ShutOutPairs<TKey>(
        ClosePairs<TLanes, TKey> pairs, NeighborRun<TLanes> seconds, NeighborRun<TLanes> thirds)
        where TKey : struct, IGhpKey
    {
        for (var pair = 0; pair < pairs.Count && !_of23.IsEmpty; pair++)
        {
            var (second, third) = pairs.TracksOf(pair);
            if (_of23.Has(seconds.TrackOf(second), thirds.TrackOf(third)))
            {
                pairs[pair] = float.PositiveInfinity;
            }
        }
    }

    /// <summary>The pairs' matrices must have been filled for these fourth tracks.</summary>
    [MethodImpl(Compile.Hot)]
    public void ShutOutFourths<TKey>(
        ClosePairs<TLanes, TKey> pairs,
        NeighborRun<TLanes> seconds,
        NeighborRun<TLanes> thirds,
        NeighborRun<TLanes> fourths)
        where TKey : struct, IGhpKey
    {
        ShutOut(_of24, seconds, fourths, ref pairs.WithSeconds);
        ShutOut(_of34, thirds, fourths, ref pairs.WithThirds);
    }

    /// <summary>For the pairs of tracks 1 and 2, and those of 3 and 4.</summary>
    [MethodImpl(Compile.Hot)]
    public void ShutOutPairs<TKey>(ClosePairs<TLanes, TKey> pairs, in QuadrupletRuns runs, PairColumns<TLanes> lanes)
        where TKey : struct, IGhpKey
    {
        for (var pair = 0; pair < pairs.Count && !_of12.IsEmpty; pair++)
        {
            var (first, second) = pairs.TracksOf(pair);
            if (_of12.Has(runs.Firsts.Start + first, runs.Seconds.Start + second))
            {
                pairs[pair] = float.PositiveInfinity;
            }
        }

        for (var pair = 0; pair < lanes.Count && !_of34.IsEmpty; pair++)
        {
            var (third, fourth) = lanes.TracksOf(pair);
            if (_of34.Has(third, fourth))
            {
                lanes[PairColumns<TLanes>.QSquared, pair] = float.PositiveInfinity;
            }
        }
    }

    /// <summary>The pairs' matrices must have been filled for these lanes.</summary>
    [MethodImpl(Compile.Hot)]
    public void ShutOutBetweenPairs<TKey>(
        ClosePairs<TLanes, TKey> pairs, in QuadrupletRuns runs, PairColumns<TLanes> lanes, int firstLane)
        where TKey : struct, IGhpKey
    {
        ShutOut((_of13, _of14), runs.Firsts, lanes, firstLane, ref pairs.WithSeconds);
        ShutOut((_of23, _of24), runs.Seconds, lanes, firstLane, ref pairs.WithThirds);
    }

    [MethodImpl(Compile.Hot)]
    private static void ShutOut(
        (RejectedPairs Third, RejectedPairs Fourth) with,
        TrackRun rows,
        PairColumns<TLanes> lanes,
        int firstLane,
        ref float matrix)
    {
        var end = with.Third.IsEmpty && with.Fourth.IsEmpty ? rows.Start : rows.End;
        for (var row = rows.Start; row < end; row++)
        {
            var open = with.Third.HasAny(row) || with.Fourth.HasAny(row) ? lanes.Count - firstLane : 0;
            for (var lane = 0; lane < Math.Min(open, TLanes.Count); lane++)
            {
                var (third, fourth) = lanes.TracksOf(firstLane + lane);
                if (with.Third.Has(row, third) || with.Fourth.Has(row, fourth))
                {
                    Unsafe.Add(ref matrix, (row - rows.Start) * TLanes.Count + lane) = float.PositiveInfinity;
                }
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void ShutOut(
        RejectedPairs rejected, NeighborRun<TLanes> rows, NeighborRun<TLanes> lanes, ref float matrix)
    {
        for (var row = 0; row < rows.Length && !rejected.IsEmpty; row++)
        {
            ShutOut(rejected, rows.TrackOf(row), lanes, ref Unsafe.Add(ref matrix, row * TLanes.Count));
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void ShutOut(RejectedPairs rejected, int track, NeighborRun<TLanes> others, ref float keys)
    {
        var end = rejected.HasAny(track) ? others.Length : 0;
        for (var other = 0; other < end; other++)
        {
            if (rejected.Has(track, others.TrackOf(other)))
            {
                Unsafe.Add(ref keys, other) = float.PositiveInfinity;
            }
        }
    }
}
