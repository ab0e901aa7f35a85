using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>
/// Counts aaa, aab and abc. Each track of a in turn is the pivot, track 1 of its triplets, and only its neighbors are
/// tried as tracks 2 and 3.
/// </summary>
internal sealed class TripletKernel<TLanes, TKey> : IKernel
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, ITripletKey
{
    private readonly int _set;
    private readonly LaneLimits<TLanes> _limits;
    private readonly NeighborLists<TLanes> _neighbors;
    private readonly Collectors<KeyCollector> _collectors;

    public TripletKernel(KernelSetup setup)
    {
        var binning = new KeyBinning(setup.Observable.BinEdges()[0], TKey.ValueOf);
        _set = setup.Particles;
        _limits = new LaneLimits<TLanes>(binning.Limit);
        _neighbors = new NeighborLists<TLanes>(_limits);
        _collectors = new(setup, () => new KeyCollector(binning));
    }

    public void Count(Lineup lineup, WorkMeter meter)
    {
        var tracks = lineup[_set];
        _neighbors.MakeRoomFor(lineup, tracks);
        for (var a = 0; a < lineup.Events; a++)
        {
            var combinations = AddTotals(lineup, a);
            for (var pivot = tracks.Start(a); pivot < tracks.Start(a + 1); pivot++)
            {
                _neighbors.Gather(tracks, a, pivot);
                CountNeighbors(lineup);
                meter.Add(combinations / tracks.Count(a));
            }

            _collectors.EndEvent(lineup, a);
        }
    }

    public ObservableCounts Take() => _collectors.Take();

    private static long PairsAmong(long tracks) => tracks * (tracks - 1) / 2;

    private long AddTotals(Lineup lineup, int a)
    {
        var tracks = lineup[_set];
        long inA = tracks.Count(a), all = PairsAmong(inA) * (inA - 2) / 3;
        _collectors.Sibling.AddToTotal(all);
        for (var lag = 1; lag <= lineup.Lags; lag++)
        {
            var partlyMixed = PairsAmong(inA) * tracks.Count(a + lag) + inA * PairsAmong(tracks.Count(a + lag));
            var mixed = inA * tracks.Count(a + lineup.TripletShift + lag) * tracks.Count(a - lag);
            _collectors.PartlyMixed(lag).AddToTotal(partlyMixed);
            _collectors.Mixed(lag).AddToTotal(mixed);
            all += partlyMixed + mixed;
        }

        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountNeighbors(Lineup lineup)
    {
        var own = _neighbors.At(0);
        CountPairs(own, own, _collectors.Sibling);
        var lagsPerRow = _collectors.LagsPerRow(lineup);
        for (var lag = 1; lag <= lineup.Lags; lag += lagsPerRow)
        {
            CountPairs(own, _neighbors.At(lag, lagsPerRow), _collectors.PartlyMixed(lag));
        }

        for (var lag = 1; lag <= lineup.Lags; lag++)
        {
            CountPairs(_neighbors.At(lag), _neighbors.At(lag), _collectors.PartlyMixed(lag));
            CountPairs(_neighbors.At(lineup.TripletShift + lag), _neighbors.At(-lag), _collectors.Mixed(lag));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountPairs((int Start, int End) seconds, (int Start, int End) thirds, KeyCollector collector)
    {
        var (tracks, withPivot, limits) = (_neighbors.Tracks, _neighbors.QSquared, _limits);
        var (thirdStart, thirdEnd) = thirds;

        // Within one event each pair is taken once, so the rows start one track later each time.
        var shrink = seconds == thirds ? 1 : 0;
        for (var second = seconds.Start; second < seconds.End - shrink; second++)
        {
            thirdStart += shrink;
            var keys = collector.Reserve(thirdEnd - thirdStart);
            var pending = collector.Pending;
            var track = new BroadcastTrack<TLanes>(tracks, second);
            var q12Squared = TLanes.Broadcast(withPivot[second]);
            for (var third = thirdStart; third < thirdEnd; third += TLanes.Count)
            {
                var key = TKey.Of(q12Squared, track.QSquared(tracks, third), TLanes.Load(withPivot, third));
                pending += TLanes.StoreWhereBelow(key, key, limits.For(thirdEnd - third), keys, pending);
            }

            collector.Pending = pending;
        }
    }
}
