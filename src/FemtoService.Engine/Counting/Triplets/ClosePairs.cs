using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>The pairs of tracks 2 and 3 that are close enough to be part of a triplet in range.</summary>
internal sealed class ClosePairs<TLanes>(TrackColumns tracks, float limit, bool isSliced)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The most candidates for track 2, and for track 3.</summary>
    public const int MaxTracks = 64;

    // After a pair's Q² come its two tracks' places, and the components of its summed pT, each in a column.
    public const int Places = Stride;
    public const int SumX = 2 * Stride;
    public const int SumY = 3 * Stride;

    private const int Stride = MaxTracks * MaxTracks + 5 * LaneMath.Padding;
    private const int ThirdPlace = 1 << 16;

    private readonly AlignedFloats _columns = new(4 * Stride);

    public int Count { get; private set; }

    /// <summary>The largest slack of any of their Q².</summary>
    public float Slack { get; private set; }

    public ref float this[int pair] => ref _columns[pair];

    /// <summary>The numbers of a pair's tracks within their runs, each times the number of lanes.</summary>
    [MethodImpl(Compile.Inline)]
    public static (nint Second, nint Third) PlacesOf(ref float pair)
    {
        ref var halves = ref Unsafe.As<float, ushort>(ref Unsafe.Add(ref pair, Places));
        return ((nint)(nuint)halves, (nint)(nuint)Unsafe.Add(ref halves, 1));
    }

    [MethodImpl(Compile.Leaf)]
    public void Find(in TripletRuns runs)
    {
        var (hasSiblings, packsSums) = (runs.HasSiblings, isSliced);
        var stride = tracks.Stride;
        var step = TLanes.Broadcast(ThirdPlace * TLanes.Count);
        var largestSlack = default(TLanes);
        ref var next = ref _columns[0];
        for (var second = 0; second < runs.Seconds.Length; second += TLanes.Count)
        {
            // Within one event, a track pairs only with the lanes before it.
            var third = hasSiblings ? second + 1 : 0;
            var vector = TrackLanes<TLanes>.Load(ref tracks[runs.Seconds.Start + second], stride);
            var open = LaneMath.LimitFor(runs.Seconds.Length - second, TLanes.Broadcast(limit));
            var places = (TLanes.LaneNumbers + TLanes.Broadcast(second + third * ThirdPlace))
                * TLanes.Broadcast(TLanes.Count);
            ref var row = ref tracks[runs.Thirds.Start + third];
            for (var end = runs.Thirds.Length; third < end; third++)
            {
                var track = TrackLanes<TLanes>.Broadcast(ref row, stride);
                var square = TLanes.Max(track.QSquared(vector), default);
                var slack = track.Slack + vector.Slack;
                var excess = square - (hasSiblings ? LaneMath.LimitFor(third - second, open) : open);
                var isClose = new Below<TLanes>(excess, slack);
                var order = TLanes.PackingOrder(isClose, out var lanes);
                largestSlack = TLanes.Max(largestSlack, TLanes.Choose(isClose, slack, default));
                LaneMath.StorePacked(square, order, ref next);
                LaneMath.StorePacked(TLanes.ToIntegers(places), order, ref next, Places);
                if (packsSums)
                {
                    LaneMath.StorePacked(track.X + vector.X, order, ref next, SumX);
                    LaneMath.StorePacked(track.Y + vector.Y, order, ref next, SumY);
                }

                next = ref Unsafe.Add(ref next, LaneMath.CountOf(lanes));
                row = ref Unsafe.Add(ref row, 1);
                places += step;
            }
        }

        Count = (int)(Unsafe.ByteOffset(ref _columns[0], ref next) / sizeof(float));
        Slack = TLanes.Largest(largestSlack);
    }
}
