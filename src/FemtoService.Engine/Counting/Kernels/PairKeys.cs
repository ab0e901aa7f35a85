using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>Q² of two tracks of one mass.</summary>
internal readonly struct InvariantQKey : IPairKey
{
    [MethodImpl(Compile.Inline)]
    public static nint Pack<TLanes>(
        in TrackLanes<TLanes> a, in TrackLanes<TLanes> b, TLanes limits, ref double keys, nint at, out TLanes key)
        where TLanes : struct, ILanes<TLanes>
    {
        key = a.QSquared(b);
        return TLanes.StoreWhereBelow(key, key, limits, ref keys, at);
    }
}

/// <summary>(2k*)², which takes the place of Q² for tracks of different masses.</summary>
internal readonly struct RestFrameQKey : IPairKey
{
    [MethodImpl(Compile.Inline)]
    public static nint Pack<TLanes>(
        in TrackLanes<TLanes> a, in TrackLanes<TLanes> b, TLanes limits, ref double keys, nint at, out TLanes key)
        where TLanes : struct, ILanes<TLanes>
    {
        key = a.RestFrameQSquared(b);
        return TLanes.StoreWhereBelow(key, key, limits, ref keys, at);
    }
}

/// <summary>The squares of q_out, q_side and q_long.</summary>
internal readonly struct OutSideLongKey : IPairKey
{
    [MethodImpl(Compile.Inline)]
    public static nint Pack<TLanes>(
        in TrackLanes<TLanes> a, in TrackLanes<TLanes> b, TLanes limits, ref double keys, nint at, out TLanes key)
        where TLanes : struct, ILanes<TLanes>
    {
        a.LcmsSquares(b, out var outward, out var sideward, out var along);
        key = TLanes.Max(TLanes.Max(outward, sideward), along);
        TLanes.StoreWhereBelow(outward, key, limits, ref keys, at);
        TLanes.StoreWhereBelow(sideward, key, limits, ref keys, at + KeyCollector.Stride);
        return TLanes.StoreWhereBelow(along, key, limits, ref keys, at + 2 * KeyCollector.Stride);
    }
}
