using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>Computes the slot, where the bins are equal in the key, or in its root if keys are squares.</summary>
internal readonly struct EqualBins<TLanes, TSquares>(EqualEdges edges) : ISlotFinder<TLanes>
    where TLanes : struct, ILanes<TLanes>
    where TSquares : struct, IFlag
{
    private readonly TLanes _lowestKey = KeyAt(edges.Lowest);
    private readonly TLanes _highestKey = KeyAt(edges.Highest);
    private readonly TLanes _slotsPerUnit = TLanes.Broadcast((float)(1 / edges.Width));
    private readonly TLanes _minusHalfSlotsPerUnit = TLanes.Broadcast((float)(-0.5 / edges.Width));

    // This puts the middle of each slot at its number.
    private readonly TLanes _offset = TLanes.Broadcast((float)(0.5 - edges.First / edges.Width));
    private readonly TLanes _sureWithin = TLanes.Broadcast((float)(0.5 - edges.Margin));

    [MethodImpl(Compile.Inline)]
    public TLanes Find(TLanes keys, TLanes slack, out uint sureLanes)
    {
        var position = PositionOf(keys, out var slotsPerKey);
        var slots = TLanes.Round(position);
        var farthest = TLanes.MultiplyAdd(slack, slotsPerKey, TLanes.Abs(position - slots));
        sureLanes = TLanes.Bits(new(farthest, _sureWithin));
        return slots;
    }

    /// <summary>A number that rounds to the slot, and at most how fast it changes with the key.</summary>
    [MethodImpl(Compile.Inline)]
    public TLanes PositionOf(TLanes keys, out TLanes slotsPerKey)
    {
        // Keys beyond the axis move into its outer slots. Then none is too large, and no square is negative.
        keys = TLanes.Min(TLanes.Max(keys, _lowestKey), _highestKey);

        // √x = x / √x, and √x moves by less than slack / √x.
        slotsPerKey = TSquares.IsSet ? LaneMath.OverRoot(_minusHalfSlotsPerUnit, keys) : _slotsPerUnit;
        return TLanes.MultiplyAdd(keys, slotsPerKey, _offset);
    }

    private static TLanes KeyAt(double place) => TLanes.Broadcast((float)(TSquares.IsSet ? place * place : place));
}
