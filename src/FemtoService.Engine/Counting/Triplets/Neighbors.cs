using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// The tracks of a run that are close enough to a pivot track to share a combination in range with it. The first
/// columns are those of <see cref="TrackColumns"/>.
/// </summary>
internal sealed class Neighbors<TLanes>(TrackColumns pivots, TrackColumns tracks, float limit) : Columns(Weight + 1)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The column of the Q² with the pivot.</summary>
    public const int QSquared = TrackColumns.Minus + 1;

    /// <summary>The column that <see cref="Weigh"/> fills.</summary>
    public const int Weight = Place + 1;

    // Each track's number within the run.
    private const int Place = QSquared + 1;

    private int _start;

    public int Count { get; private set; }

    /// <summary>The largest slack of any of their Q² with the pivot.</summary>
    public float Slack { get; private set; }

    /// <summary>A neighbor's row in the lineup.</summary>
    [MethodImpl(Compile.Inline)]
    public int TrackOf(int neighbor) => _start + (int)this[Place, neighbor];

    /// <summary>Up to that many of them, from one on.</summary>
    [MethodImpl(Compile.Inline)]
    public NeighborRun<TLanes> From(int neighbor, int most) => new(this, neighbor, Math.Min(most, Count - neighbor));

    [MethodImpl(Compile.Inline)]
    public void Gather<TPair>(int pivot, in TrackRun run)
        where TPair : struct, IPairKey
    {
        Reserve(run.Length);
        _start = run.Start;
        Pack<TPair>(pivot, run.Length);
    }

    /// <summary>Gives those that were gathered their weights, without those of their events.</summary>
    [MethodImpl(Compile.Leaf)]
    public void Weigh()
    {
        for (var neighbor = 0; neighbor < Count; neighbor++)
        {
            this[Weight, neighbor] = tracks[TrackColumns.Weight, TrackOf(neighbor)];
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void Pack<TPair>(int pivot, int length)
        where TPair : struct, IPairKey
    {
        var (sourceStride, stride) = (tracks.Stride, Stride);
        var pair = default(PairLanes<TLanes>);
        pair.BroadcastA(ref pivots[pivot], pivots.Stride);
        var places = TLanes.LaneNumbers;
        var largestSlack = default(TLanes);
        ref var source = ref tracks[_start];
        ref var next = ref this[0];
        for (var left = length; left > 0; left -= TLanes.Count)
        {
            pair.LoadB(ref source, sourceStride);
            var keys = TPair.Estimate(pair);
            var square = TLanes.Max(keys.First, default);
            var slack = keys.Slack;
            var isClose = new Below<TLanes>(square - LaneMath.LimitFor(left, TLanes.Broadcast(limit)), slack);
            var order = TLanes.PackingOrder(isClose, out var lanes);
            largestSlack = TLanes.Max(largestSlack, TLanes.Choose(isClose, slack, default));
            pair.B.StorePacked(order, ref next, stride);
            LaneMath.StorePacked(square, order, ref next, QSquared * stride);
            LaneMath.StorePacked(places, order, ref next, Place * stride);
            next = ref Unsafe.Add(ref next, LaneMath.CountOf(lanes));
            source = ref Unsafe.Add(ref source, TLanes.Count);
            places += TLanes.Broadcast(TLanes.Count);
        }

        Count = (int)(Unsafe.ByteOffset(ref this[0], ref next) / sizeof(float));
        Slack = TLanes.Largest(largestSlack);
    }
}
