using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Quadruplets;

/// <summary>
/// The close pairs of two small events, or of one, with both their tracks, so that pairs can run along the lanes. The
/// first two columns are their summed px and py.
/// </summary>
internal sealed class PairColumns<TLanes>(TrackColumns tracks) : Columns(Places + 1)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Each track has the first columns of <see cref="TrackColumns"/> from here on.</summary>
    public const int First = 2;
    public const int Second = First + ColumnsOfTrack;

    public const int QSquared = Second + ColumnsOfTrack;

    // The tracks' numbers within their runs, as the digits of one number.
    private const int Places = QSquared + 1;
    private const int Base = 256;

    private const int ColumnsOfTrack = TrackColumns.Minus + 1;

    private int _startOfFirsts;
    private int _startOfSeconds;

    public int Count { get; private set; }

    /// <summary>The rows in the lineup of a pair's tracks.</summary>
    [MethodImpl(Compile.Inline)]
    public (int First, int Second) TracksOf(int pair)
    {
        var (second, first) = Math.DivRem((uint)this[Places, pair], Base);
        return (_startOfFirsts + (int)first, _startOfSeconds + (int)second);
    }

    /// <summary>Finds the pairs whose Q² in single precision is below a limit.</summary>
    [MethodImpl(Compile.Inline)]
    public void Find(in TrackRun firsts, in TrackRun seconds, float limit)
    {
        Reserve(firsts.Length * seconds.Length);
        (_startOfFirsts, _startOfSeconds) = (firsts.Start, seconds.Start);
        Pack(firsts, seconds, limit);
    }

    [MethodImpl(Compile.Leaf)]
    private void Pack(in TrackRun firsts, in TrackRun seconds, float limit)
    {
        var (sourceStride, stride) = (tracks.Stride, Stride);
        var areSiblings = firsts.Is(seconds);
        ref var next = ref this[0];
        for (var first = 0; first < firsts.Length; first += TLanes.Count)
        {
            var vector = TrackLanes<TLanes>.Load(ref tracks[firsts.Start + first], sourceStride);
            var open = LaneMath.LimitFor(firsts.Length - first, TLanes.Broadcast(limit));

            // Within one event, a track pairs only with the lanes before it.
            for (var second = areSiblings ? first + 1 : 0; second < seconds.Length; second++)
            {
                var track = TrackLanes<TLanes>.Broadcast(ref tracks[seconds.Start + second], sourceStride);
                var square = TLanes.Max(track.QSquared(vector), default);
                var order = TLanes.PackingOrder(
                    new(square, areSiblings ? LaneMath.LimitFor(second - first, open) : open), out var lanes);
                var places = TLanes.LaneNumbers + TLanes.Broadcast(first + second * Base);
                LaneMath.StorePacked(vector.X + track.X, order, ref next);
                LaneMath.StorePacked(vector.Y + track.Y, order, ref next, TrackColumns.Y * stride);
                vector.StorePacked(order, ref Unsafe.Add(ref next, First * stride), stride);
                track.StorePacked(order, ref Unsafe.Add(ref next, Second * stride), stride);
                LaneMath.StorePacked(square, order, ref next, QSquared * stride);
                LaneMath.StorePacked(places, order, ref next, Places * stride);
                next = ref Unsafe.Add(ref next, LaneMath.CountOf(lanes));
            }
        }

        Count = (int)(Unsafe.ByteOffset(ref this[0], ref next) / sizeof(float));
    }
}
