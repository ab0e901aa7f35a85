using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Variables;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Counting;

/// <summary>
/// Counts aaa, aab and abc. Each track in turn is the pivot, track 1 of its triplets, and only its neighbors are tried
/// as tracks 2 and 3. In aab the pivot is the lone track: around a ring, taking it with the pairs of b and of c gives
/// the same triplets as taking a with b in both directions.
/// </summary>
internal sealed class TripletKernel<TLanes, TVariable> : IRingKernel
    where TLanes : struct, ILanes<TLanes>
    where TVariable : struct, ITripletVariable
{
    private readonly LaneLimits<TLanes> _limits;
    private readonly NeighborLists<TLanes> _neighbors;
    private readonly KeyCollector _sibling;
    private readonly KeyCollector _partlyMixed;
    private readonly KeyCollector _mixed;

    public TripletKernel(double[] edges)
    {
        var binning = new KeyBinning(edges, TVariable.ValueOf);
        _limits = new LaneLimits<TLanes>(binning.Limit);
        _neighbors = new NeighborLists<TLanes>(_limits);
        (_sibling, _partlyMixed, _mixed) = (new(binning), new(binning), new(binning));
    }

    public void Count(Ring ring, WorkMeter meter)
    {
        _neighbors.MakeRoomFor(ring);
        for (var a = 0; a < ring.Events; a++)
        {
            var (partlyMixed, mixed) = CombinationsPerPivot(ring, a);
            var eventEnd = ring.Start(a + 1);
            for (var pivot = ring.Start(a); pivot < eventEnd; pivot++)
            {
                _neighbors.Gather(ring, a, pivot);
                CountNeighborPairs(0, 0, _sibling);
                for (var lag = 1; lag <= ring.Lags; lag++)
                {
                    CountNeighborPairs(lag, lag, _partlyMixed);
                    CountNeighborPairs(-lag, -lag, _partlyMixed);
                    CountNeighborPairs(lag, -lag, _mixed);
                }

                var sibling = PairsAmong(eventEnd - pivot - 1);
                _sibling.AddToTotal(sibling);
                _partlyMixed.AddToTotal(partlyMixed);
                _mixed.AddToTotal(mixed);
                meter.Add(sibling + partlyMixed + mixed);
            }
        }
    }

    public GroupCounts Take(CountSums sums) => new(sums, _sibling.Take(), _partlyMixed.Take(), _mixed.Take());

    private static long PairsAmong(long tracks) => tracks * (tracks - 1) / 2;

    private static (long PartlyMixed, long Mixed) CombinationsPerPivot(Ring ring, int a)
    {
        long partlyMixed = 0, mixed = 0;
        for (var lag = 1; lag <= ring.Lags; lag++)
        {
            long inB = ring.Count(a + lag), inC = ring.Count(a - lag);
            partlyMixed += PairsAmong(inB) + PairsAmong(inC);
            mixed += inB * inC;
        }

        return (partlyMixed, mixed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountNeighborPairs(int secondLag, int thirdLag, KeyCollector collector)
    {
        var (tracks, withPivot, limits) = (_neighbors.Tracks, _neighbors.QSquared, _limits);
        var (secondStart, secondEnd) = _neighbors.At(secondLag);
        var (thirdStart, thirdEnd) = _neighbors.At(thirdLag);

        // Within one event each pair is taken once, so the rows start one track later each time.
        var shrink = secondLag == thirdLag ? 1 : 0;
        for (var second = secondStart; second < secondEnd - shrink; second++)
        {
            thirdStart += shrink;
            var keys = collector.Reserve(thirdEnd - thirdStart);
            var pending = collector.Pending;
            var track = new BroadcastTrack<TLanes>(tracks, second);
            var q12Squared = TLanes.Broadcast(withPivot[second]);
            for (var third = thirdStart; third < thirdEnd; third += TLanes.Count)
            {
                var key = TVariable.Key(q12Squared, track.QSquared(tracks, third), TLanes.Load(withPivot, third));
                pending += TLanes.StoreWhereBelow(key, key, limits.For(thirdEnd - third), keys, pending);
            }

            collector.Pending = pending;
        }
    }
}
