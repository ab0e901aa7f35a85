using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>A four-momentum in each lane.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct TrackLanes<TLanes>(TLanes px, TLanes py, TLanes pz, TLanes e)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly TLanes _px = px, _py = py, _pz = pz, _e = e;

    public TLanes PtSquared
    {
        [MethodImpl(Compile.Inline)]
        get => _px * _px + _py * _py;
    }

    [MethodImpl(Compile.Inline)]
    public static TrackLanes<TLanes> operator +(in TrackLanes<TLanes> a, in TrackLanes<TLanes> b) =>
        new(a._px + b._px, a._py + b._py, a._pz + b._pz, a._e + b._e);

    /// <summary>Consecutive tracks.</summary>
    [MethodImpl(Compile.Inline)]
    public static TrackLanes<TLanes> Load(LinedUpTracks tracks, int first) =>
        Load(in tracks.Columns[first], tracks.Stride);

    /// <summary>Consecutive tracks, from four columns that are a stride apart.</summary>
    [MethodImpl(Compile.Inline)]
    public static TrackLanes<TLanes> Load(ref readonly double px, nint stride) => new(
        TLanes.Load(in px), TLanes.Load(in px, stride), TLanes.Load(in px, 2 * stride), TLanes.Load(in px, 3 * stride));

    /// <summary>One track in every lane.</summary>
    [MethodImpl(Compile.Inline)]
    public static TrackLanes<TLanes> Broadcast(in Track track) => new(
        TLanes.Broadcast(track.Momentum.Px),
        TLanes.Broadcast(track.Momentum.Py),
        TLanes.Broadcast(track.Momentum.Pz),
        TLanes.Broadcast(track.Momentum.E));

    /// <summary>One track in every lane, from four columns that are a stride apart.</summary>
    [MethodImpl(Compile.Inline)]
    public static TrackLanes<TLanes> Broadcast(ref double px, nint stride) => new(
        TLanes.Broadcast(px),
        TLanes.Broadcast(Unsafe.Add(ref px, stride)),
        TLanes.Broadcast(Unsafe.Add(ref px, 2 * stride)),
        TLanes.Broadcast(Unsafe.Add(ref px, 3 * stride)));

    /// <summary>Packs the tracks whose key is below their limit into four columns that are a stride apart.</summary>
    [MethodImpl(Compile.Inline)]
    public void StoreWhereBelow(TLanes keys, TLanes limits, ref double columns, nint stride)
    {
        TLanes.StoreWhereBelow(_px, keys, limits, ref columns, 0);
        TLanes.StoreWhereBelow(_py, keys, limits, ref columns, stride);
        TLanes.StoreWhereBelow(_pz, keys, limits, ref columns, 2 * stride);
        TLanes.StoreWhereBelow(_e, keys, limits, ref columns, 3 * stride);
    }

    /// <summary>Q² = Δp² − ΔE², and 0 where negative.</summary>
    [MethodImpl(Compile.Inline)]
    public TLanes QSquared(in TrackLanes<TLanes> other)
    {
        var x = _px - other._px;
        var y = _py - other._py;
        var z = _pz - other._pz;
        var e = _e - other._e;
        return TLanes.Max(x * x + y * y + z * z - e * e, TLanes.Broadcast(0));
    }

    /// <summary>(2k*)² = (q·P)² / P² − q², for the difference q and the sum P of four-momenta of any masses.</summary>
    [MethodImpl(Compile.Inline)]
    public TLanes RestFrameQSquared(in TrackLanes<TLanes> other)
    {
        var (x, y, z, e) = (_px - other._px, _py - other._py, _pz - other._pz, _e - other._e);
        var (sumX, sumY, sumZ, sumE) = (_px + other._px, _py + other._py, _pz + other._pz, _e + other._e);
        var product = e * sumE - (x * sumX + y * sumY + z * sumZ);
        var massSquared = sumE * sumE - (sumX * sumX + sumY * sumY + sumZ * sumZ);
        return TLanes.Max(product * product / massSquared + (x * x + y * y + z * z - e * e), TLanes.Broadcast(0));
    }

    /// <summary>The squares of q's components, after a boost along the beam to where the pair has no pz.</summary>
    [MethodImpl(Compile.Inline)]
    public void LcmsSquares(in TrackLanes<TLanes> other, out TLanes outward, out TLanes sideward, out TLanes along)
    {
        // The nudge is lost in rounding, unless the pair has no pT at all. It then makes x the outward direction.
        var (sumX, sumY) = (_px + other._px + TLanes.Broadcast(1e-100), _py + other._py);
        var x = _px - other._px;
        var y = _py - other._py;
        var sumZ = _pz + other._pz;
        var sumE = _e + other._e;
        var dot = x * sumX + y * sumY;
        var cross = y * sumX - x * sumY;
        var z = _pz * other._e - other._pz * _e;
        var perPtSquared = TLanes.Broadcast(1) / (sumX * sumX + sumY * sumY);
        outward = dot * dot * perPtSquared;
        sideward = cross * cross * perPtSquared;
        along = TLanes.Broadcast(4) * z * z / TLanes.Max((sumE - sumZ) * (sumE + sumZ), TLanes.Broadcast(0));
    }
}
