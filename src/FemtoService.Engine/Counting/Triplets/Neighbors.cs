using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>The tracks of a run that are close enough to a pivot track to share a triplet in range with it.</summary>
internal sealed class Neighbors<TLanes>(LaneLimits<TLanes> limits)
    where TLanes : struct, ILanes<TLanes>
{
    private double[] _columns = [];

    public int Count { get; private set; }

    /// <summary>px, py, pz, E and the Q² with the pivot, each this far after the one before.</summary>
    public nint Stride { get; private set; }

    public ref readonly double this[int neighbor] => ref _columns[neighbor];

    [MethodImpl(Compile.Inline)]
    public void Gather(in Track pivot, in TrackRun run)
    {
        if (Stride < run.Length + LinedUpTracks.Padding)
        {
            Stride = 2 * run.Length + LinedUpTracks.Padding;
            _columns = new double[5 * Stride];
        }

        Count = Pack(pivot, run, ref _columns[0], Stride);
    }

    [MethodImpl(Compile.Leaf)]
    private int Pack(in Track pivot, in TrackRun run, ref double columns, nint stride)
    {
        var center = TrackLanes<TLanes>.Broadcast(pivot);
        ref readonly var source = ref run.Tracks.Columns[run.Start];
        nint found = 0, sourceStride = run.Tracks.Stride;
        for (var left = run.Length; left > 0; left -= TLanes.Count)
        {
            var tracks = TrackLanes<TLanes>.Load(in source, sourceStride);
            var square = center.QSquared(tracks);
            var below = limits.For(left);
            tracks.StoreWhereBelow(square, below, ref Unsafe.Add(ref columns, found), stride);
            found += TLanes.StoreWhereBelow(square, square, below, ref columns, found + 4 * stride);
            source = ref Unsafe.Add(ref Unsafe.AsRef(in source), TLanes.Count);
        }

        return (int)found;
    }
}
