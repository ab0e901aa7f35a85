using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// Counts triplets in large events. Only the neighbors of track 1 are tried as tracks 2 and 3, and memory grows only as
/// the tracks of one event.
/// </summary>
internal sealed class TripletsByNeighbors<TLanes, TKey>
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, ITripletKey
{
    private readonly LaneLimits<TLanes> _limits;
    private readonly Neighbors<TLanes> _seconds;
    private readonly Neighbors<TLanes> _thirds;

    public TripletsByNeighbors(double limit)
    {
        _limits = new(limit);
        _seconds = new(_limits);
        _thirds = new(_limits);
    }

    [MethodImpl(Compile.Hot)]
    public void Count(in Track first, in TrackRun seconds, in TrackRun thirds, KeyCollector collector)
    {
        var isOneRun = seconds.Is(thirds);
        var atOnce = KeyCollector.MaxReserved / TLanes.Count;
        var near = isOneRun ? _seconds : _thirds;
        _seconds.Gather(first, seconds);
        if (!isOneRun)
        {
            near.Gather(first, thirds);
        }

        for (var second = 0; second < _seconds.Count; second += TLanes.Count)
        {
            for (var third = isOneRun ? second + 1 : 0; third < near.Count; third += atOnce)
            {
                var count = Math.Min(atOnce, near.Count - third);
                collector.Commit(Pack(first, second, near, third, count, ref collector.Reserve(count * TLanes.Count)));
            }
        }
    }

    [MethodImpl(Compile.Leaf)]
    private nint Pack(in Track first, int second, Neighbors<TLanes> thirds, int firstThird, int count, ref double keys)
    {
        // Within one run, a track pairs only with the lanes before it.
        var (openLanes, opening) = thirds == _seconds ? (firstThird - second, 1) : (_seconds.Count - second, 0);
        var vector = TrackLanes<TLanes>.Load(in _seconds[second], _seconds.Stride);
        var q12 = TLanes.Load(in _seconds[second], 4 * _seconds.Stride);
        var limits = _limits;
        ref var third = ref Unsafe.AsRef(in thirds[firstThird]);
        nint packed = 0, stride = thirds.Stride;
        for (; count > 0; count--, openLanes += opening)
        {
            var q23 = TrackLanes<TLanes>.Broadcast(ref third, stride).QSquared(vector);
            var key = TKey.Of(q12, q23, TLanes.Broadcast(Unsafe.Add(ref third, 4 * stride)));
            if (TKey.IsSliced)
            {
                var sum = vector + TrackLanes<TLanes>.Broadcast(ref third, stride);
                var all = TrackLanes<TLanes>.Broadcast(first) + sum;
                var place = packed + KeyCollector.SliceColumn;
                TLanes.StoreWhereBelow(all.PtSquared, key, limits.For(openLanes), ref keys, place);
            }

            packed += TLanes.StoreWhereBelow(key, key, limits.For(openLanes), ref keys, packed);
            third = ref Unsafe.Add(ref third, 1);
        }

        return packed;
    }
}
