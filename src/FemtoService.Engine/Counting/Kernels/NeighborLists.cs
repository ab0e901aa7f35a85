using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>
/// The tracks close enough to one pivot track to share a triplet in range with it, listed by event. Memory grows
/// with the tracks of a lineup, not with their square.
/// </summary>
internal sealed class NeighborLists<TLanes>(LaneLimits<TLanes> limits)
    where TLanes : struct, ILanes<TLanes>
{
    private int[] _starts = [];
    private int _lags;
    private int _farthest;

    public TrackColumns Tracks { get; private set; } = new(0);

    /// <summary>Each neighbor's Q² with the pivot.</summary>
    public double[] QSquared { get; private set; } = [];

    /// <summary>The neighbors in a run of events, by offset from the pivot's. At 0, only those after it.</summary>
    public (int Start, int End) At(int offset, int events = 1) =>
        (_starts[offset + _lags], _starts[offset + _lags + events]);

    public void MakeRoomFor(Lineup lineup, LinedUpTracks tracks)
    {
        if (Tracks.Capacity < tracks.Columns.Capacity)
        {
            Tracks = new TrackColumns(tracks.Columns.Capacity);
            QSquared = new double[tracks.Columns.Capacity + TrackColumns.Padding];
        }

        (_lags, _farthest) = (lineup.Lags, lineup.TripletShift + lineup.Lags);
        Array.Resize(ref _starts, _lags + _farthest + 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(LinedUpTracks tracks, int position, int pivotTrack)
    {
        var (source, near, squares, found) = (tracks.Columns, Tracks, QSquared, 0);
        var pivot = new BroadcastTrack<TLanes>(source, pivotTrack);
        for (var offset = -_lags; offset <= _farthest; offset++)
        {
            var start = offset == 0 ? pivotTrack + 1 : tracks.Start(position + offset);
            var end = tracks.Start(position + offset + 1);
            for (var track = start; track < end; track += TLanes.Count)
            {
                var square = pivot.QSquared(source, track);
                var limit = limits.For(end - track);
                TLanes.StoreWhereBelow(TLanes.Load(source.Px, track), square, limit, near.Px, found);
                TLanes.StoreWhereBelow(TLanes.Load(source.Py, track), square, limit, near.Py, found);
                TLanes.StoreWhereBelow(TLanes.Load(source.Pz, track), square, limit, near.Pz, found);
                TLanes.StoreWhereBelow(TLanes.Load(source.E, track), square, limit, near.E, found);
                found += TLanes.StoreWhereBelow(square, square, limit, squares, found);
            }

            _starts[offset + _lags + 1] = found;
        }
    }
}
