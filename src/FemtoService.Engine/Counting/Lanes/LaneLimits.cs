using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>An upper limit for each lane, which also shuts out the lanes past the end of a row.</summary>
internal readonly struct LaneLimits<TLanes>(double open, double shut = double.NegativeInfinity)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly double[] _openThenShut =
        [.. Enumerable.Repeat(open, TLanes.Count), .. Enumerable.Repeat(shut, TLanes.Count)];

    /// <summary>The limits for a vector that starts <paramref name="remaining"/> ≥ 0 items before the end.</summary>
    [MethodImpl(Compile.Inline)]
    public TLanes For(int remaining)
    {
        // max(excess, 0), without a branch that short rows would mispredict.
        var excess = TLanes.Count - remaining;
        return TLanes.Load(in MemoryMarshal.GetArrayDataReference(_openThenShut), excess & ~(excess >> 31));
    }
}
