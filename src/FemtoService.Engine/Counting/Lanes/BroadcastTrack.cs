using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>One track in every lane, to be paired with a vector of others.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct BroadcastTrack<TLanes>(TrackColumns tracks, int index)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly TLanes _px = TLanes.Broadcast(tracks.Px[index]);
    private readonly TLanes _py = TLanes.Broadcast(tracks.Py[index]);
    private readonly TLanes _pz = TLanes.Broadcast(tracks.Pz[index]);
    private readonly TLanes _e = TLanes.Broadcast(tracks.E[index]);

    /// <summary>Q² = Δp² − ΔE² with the tracks from <paramref name="first"/> on, and 0 where negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes QSquared(TrackColumns others, int first)
    {
        var x = _px - TLanes.Load(others.Px, first);
        var y = _py - TLanes.Load(others.Py, first);
        var z = _pz - TLanes.Load(others.Pz, first);
        var e = _e - TLanes.Load(others.E, first);
        return TLanes.Max(x * x + y * y + z * z - e * e, TLanes.Broadcast(0));
    }
}
