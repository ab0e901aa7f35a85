using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>A pair variable whose keys are the squares of its values, one for each axis.</summary>
internal interface IPairKey
{
    /// <summary>
    /// Packs the keys of the pairs whose largest one, <c>key</c>, is below their limit into the columns of a
    /// <see cref="KeyCollector"/>, and returns how many pairs those are.
    /// </summary>
    static abstract nint Pack<TLanes>(
        in TrackLanes<TLanes> a, in TrackLanes<TLanes> b, TLanes limits, ref double keys, nint at, out TLanes key)
        where TLanes : struct, ILanes<TLanes>;
}

/// <summary>The same variable, with the key of the slices as well.</summary>
internal readonly struct SlicedPair<TKey> : IPairKey
    where TKey : struct, IPairKey
{
    [MethodImpl(Compile.Inline)]
    public static nint Pack<TLanes>(
        in TrackLanes<TLanes> a, in TrackLanes<TLanes> b, TLanes limits, ref double keys, nint at, out TLanes key)
        where TLanes : struct, ILanes<TLanes>
    {
        TKey.Pack(a, b, limits, ref keys, at, out key);
        return TLanes.StoreWhereBelow((a + b).PtSquared, key, limits, ref keys, at + KeyCollector.SliceColumn);
    }
}
