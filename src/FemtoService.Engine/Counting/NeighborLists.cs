using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting;

/// <summary>
/// The tracks close enough to one pivot track to share a triplet in range with it, listed by event. Memory grows
/// with the tracks of a ring, not with their square.
/// </summary>
internal sealed class NeighborLists<TLanes>(LaneLimits<TLanes> limits)
    where TLanes : struct, ILanes<TLanes>
{
    private int[] _starts = [];
    private int _lags;

    public TrackColumns Tracks { get; private set; } = new(0);

    /// <summary>Each neighbor's Q² with the pivot.</summary>
    public double[] QSquared { get; private set; } = [];

    /// <summary>The neighbors in the event at a lag from −Lags to Lags. At lag 0, only those after the pivot.</summary>
    public (int Start, int End) At(int lag) => (_starts[lag + _lags], _starts[lag + _lags + 1]);

    public void MakeRoomFor(Ring ring)
    {
        if (Tracks.Capacity < ring.Tracks.Capacity)
        {
            Tracks = new TrackColumns(ring.Tracks.Capacity);
            QSquared = new double[ring.Tracks.Capacity + TrackColumns.Padding];
        }

        _lags = ring.Lags;
        Array.Resize(ref _starts, 2 * _lags + 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(Ring ring, int position, int pivotTrack)
    {
        var (source, near, squares, found) = (ring.Tracks, Tracks, QSquared, 0);
        var pivot = new BroadcastTrack<TLanes>(source, pivotTrack);
        for (var lag = -_lags; lag <= _lags; lag++)
        {
            var end = ring.Start(position + lag + 1);
            for (var track = lag == 0 ? pivotTrack + 1 : ring.Start(position + lag); track < end; track += TLanes.Count)
            {
                var square = pivot.QSquared(source, track);
                var limit = limits.For(end - track);
                TLanes.StoreWhereBelow(TLanes.Load(source.Px, track), square, limit, near.Px, found);
                TLanes.StoreWhereBelow(TLanes.Load(source.Py, track), square, limit, near.Py, found);
                TLanes.StoreWhereBelow(TLanes.Load(source.Pz, track), square, limit, near.Pz, found);
                TLanes.StoreWhereBelow(TLanes.Load(source.E, track), square, limit, near.E, found);
                found += TLanes.StoreWhereBelow(square, square, limit, squares, found);
            }

            _starts[lag + _lags + 1] = found;
        }
    }
}
