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

    /// <summary>(2k*)² = (q·P)² / P² − q², for the difference q and the sum P of four-momenta of any masses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes RestFrameQSquared(TrackColumns others, int first)
    {
        var (px, py) = (TLanes.Load(others.Px, first), TLanes.Load(others.Py, first));
        var (pz, energy) = (TLanes.Load(others.Pz, first), TLanes.Load(others.E, first));
        var (x, y, z, e) = (_px - px, _py - py, _pz - pz, _e - energy);
        var (sumX, sumY, sumZ, sumE) = (_px + px, _py + py, _pz + pz, _e + energy);
        var product = e * sumE - (x * sumX + y * sumY + z * sumZ);
        var massSquared = sumE * sumE - (sumX * sumX + sumY * sumY + sumZ * sumZ);
        return TLanes.Max(product * product / massSquared + (x * x + y * y + z * z - e * e), TLanes.Broadcast(0));
    }
}
