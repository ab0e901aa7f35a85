using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// Counts triplets in small events, where lists of neighbors would leave most lanes empty. Tracks 2 and 3 are a close
/// pair, track 1 runs along the lanes, and its Q² with the other two are rows of matrices.
/// </summary>
internal sealed class TripletsByMatrix<TLanes, TKey>(double limit)
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, ITripletKey
{
    /// <summary>The most candidates for a triplet's second track, and for its third, that a matrix holds.</summary>
    public const int MaxTracks = 64;

    // One matrix must hold a whole event for aaa. At this size it fits the nearest cache, and its offsets 16 bits.
    private const int MaxColumns = MaxTracks;

    private readonly ClosePairs<TLanes> _pairs = new(limit, MaxTracks);
    private readonly QMatrix<TLanes> _withSeconds = new(MaxTracks, MaxColumns);
    private readonly QMatrix<TLanes> _withThirds = new(MaxTracks, MaxColumns);

    [MethodImpl(Compile.Hot)]
    public void Count(in TrackRun firsts, in TrackRun seconds, in TrackRun thirds, KeyCollector collector)
    {
        var withThirds = seconds.Is(thirds) ? _withSeconds : _withThirds;
        var width = 0;
        var pairs = 0;
        for (var start = firsts.Start; start < firsts.End; start += MaxColumns)
        {
            var columns = new TrackRun(firsts.Tracks, start, Math.Min(start + MaxColumns, firsts.End));
            if (width != QMatrix<TLanes>.WidthFor(columns.Length))
            {
                width = QMatrix<TLanes>.WidthFor(columns.Length);
                pairs = _pairs.Find(seconds, thirds, width);
            }

            _withSeconds.Compute(seconds, columns);
            if (withThirds != _withSeconds)
            {
                withThirds.Compute(thirds, columns);
            }

            for (int pair = 0, atOnce = KeyCollector.MaxReserved / width; pair < pairs; pair += atOnce)
            {
                var count = Math.Min(atOnce, pairs - pair);
                ref var keys = ref collector.Reserve(count * width);
                collector.Commit(TKey.IsSliced
                    ? PackSliced(pair, count, withThirds, width, (columns, seconds, thirds), ref keys)
                    : Pack(pair, count, withThirds, width, ref keys));
            }
        }
    }

    [MethodImpl(Compile.Leaf)]
    private nint Pack(int firstPair, int pairs, QMatrix<TLanes> withThirds, nint width, ref double keys)
    {
        ref var q12 = ref _withSeconds.Values;
        ref var q13 = ref withThirds.Values;
        ref var rows = ref _pairs.Rows[firstPair];
        var below = TLanes.Broadcast(limit);
        nint packed = 0;
        foreach (ref readonly var square in _pairs.QSquared.AsSpan(firstPair, pairs))
        {
            var (second, third) = ClosePairs<TLanes>.RowsOf(in rows);
            var q23 = TLanes.Broadcast(square);
            var end = second + width;
            rows = ref Unsafe.Add(ref rows, 1);
            do
            {
                var key = TKey.Of(TLanes.Load(in q12, second), q23, TLanes.Load(in q13, third));
                packed += TLanes.StoreWhereBelow(key, key, below, ref keys, packed);
                third += TLanes.Count;
            }
            while ((second += TLanes.Count) < end);
        }

        return packed;
    }

    /// <summary>As <see cref="Pack"/>, with the summed pT, for which it must go back to the tracks.</summary>
    [MethodImpl(Compile.Leaf)]
    private nint PackSliced(
        int firstPair,
        int pairs,
        QMatrix<TLanes> withThirds,
        int width,
        in (TrackRun Firsts, TrackRun Seconds, TrackRun Thirds) runs,
        ref double keys)
    {
        var below = TLanes.Broadcast(limit);
        nint packed = 0;
        for (var pair = firstPair; pair < firstPair + pairs; pair++)
        {
            var (second, third) = ClosePairs<TLanes>.RowsOf(in _pairs.Rows[pair]);
            var q23 = TLanes.Broadcast(_pairs.QSquared[pair]);
            var sum = TrackLanes<TLanes>.Broadcast(runs.Seconds.Rows[(int)second / width])
                + TrackLanes<TLanes>.Broadcast(runs.Thirds.Rows[(int)third / width]);
            for (var lane = 0; lane < width; lane += TLanes.Count)
            {
                var q12 = TLanes.Load(in _withSeconds.Values, second + lane);
                var key = TKey.Of(q12, q23, TLanes.Load(in withThirds.Values, third + lane));
                var all = TrackLanes<TLanes>.Load(runs.Firsts.Tracks, runs.Firsts.Start + lane) + sum;
                TLanes.StoreWhereBelow(all.PtSquared, key, below, ref keys, packed + KeyCollector.SliceColumn);
                packed += TLanes.StoreWhereBelow(key, key, below, ref keys, packed);
            }
        }

        return packed;
    }
}
