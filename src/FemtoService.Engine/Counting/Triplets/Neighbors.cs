using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// The tracks of a run that are close enough to a pivot track to share a triplet in range with it. The first columns
/// are those of <see cref="TrackColumns"/>.
/// </summary>
internal sealed class Neighbors<TLanes>(TrackColumns tracks, float limit) : Columns(Place + 1)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The column of the Q² with the pivot.</summary>
    public const int QSquared = TrackColumns.Minus + 1;

    // Each track's number within the run.
    private const int Place = QSquared + 1;

    private int _start;

    public int Count { get; private set; }

    /// <summary>The largest slack of any of their Q² with the pivot.</summary>
    public float Slack { get; private set; }

    /// <summary>A neighbor's row in the lineup.</summary>
    public int TrackOf(int neighbor) => _start + (int)this[Place, neighbor];

    [MethodImpl(Compile.Inline)]
    public void Gather(int pivot, in TrackRun run)
    {
        Reserve(run.Length);
        _start = run.Start;
        Pack(pivot, run.Length);
    }

    [MethodImpl(Compile.Leaf)]
    private void Pack(int pivot, int length)
    {
        var (sourceStride, stride) = (tracks.Stride, Stride);
        var center = TrackLanes<TLanes>.Broadcast(ref tracks[pivot], sourceStride);
        var places = TLanes.LaneNumbers;
        var largestSlack = default(TLanes);
        ref var source = ref tracks[_start];
        ref var next = ref this[0];
        for (var left = length; left > 0; left -= TLanes.Count)
        {
            var vector = TrackLanes<TLanes>.Load(ref source, sourceStride);
            var square = TLanes.Max(center.QSquared(vector), default);
            var slack = center.Slack + vector.Slack;
            var isClose = new Below<TLanes>(square - LaneMath.LimitFor(left, TLanes.Broadcast(limit)), slack);
            var order = TLanes.PackingOrder(isClose, out var lanes);
            largestSlack = TLanes.Max(largestSlack, TLanes.Choose(isClose, slack, default));
            LaneMath.StorePacked(vector.X, order, ref next);
            LaneMath.StorePacked(vector.Y, order, ref next, TrackColumns.Y * stride);
            LaneMath.StorePacked(vector.Plus, order, ref next, TrackColumns.Plus * stride);
            LaneMath.StorePacked(vector.Minus, order, ref next, TrackColumns.Minus * stride);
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
