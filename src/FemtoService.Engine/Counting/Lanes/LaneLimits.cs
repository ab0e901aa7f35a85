using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>An upper limit for each lane, which also shuts out the lanes past the end of a row.</summary>
internal readonly struct LaneLimits<TLanes>(double limit)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly double[] _openThenShut =
        [.. Enumerable.Repeat(limit, TLanes.Count), .. Enumerable.Repeat(double.NegativeInfinity, TLanes.Count)];

    /// <summary>The limits for a vector that starts <paramref name="remaining"/> ≥ 0 items before the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes For(int remaining)
    {
        // max(shut, 0), without a branch that short rows would mispredict.
        var shut = TLanes.Count - remaining;
        return TLanes.Load(_openThenShut, shut & ~(shut >> 31));
    }
}
