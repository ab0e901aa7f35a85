using System.Numerics;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>
/// A vector of floats, so that each kernel is written once for every width. Loads and stores are unchecked, and rely
/// on padded arrays.
/// </summary>
internal interface ILanes<TSelf> :
    IAdditionOperators<TSelf, TSelf, TSelf>,
    ISubtractionOperators<TSelf, TSelf, TSelf>,
    IMultiplyOperators<TSelf, TSelf, TSelf>,
    IDivisionOperators<TSelf, TSelf, TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract TSelf LaneNumbers { get; }

    static abstract TSelf Broadcast(float value);

    static abstract TSelf Load(ref readonly float source, nint offset = 0);

    static abstract void Store(TSelf values, ref float destination, nint offset = 0);

    static abstract TSelf Abs(TSelf values);

    /// <summary>Undefined for NaN, as is <see cref="Max"/>.</summary>
    static abstract TSelf Min(TSelf left, TSelf right);

    static abstract TSelf Max(TSelf left, TSelf right);

    /// <summary>The largest value in any lane.</summary>
    static abstract float Largest(TSelf values);

    /// <summary>left × right + addend, with one rounding or two.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    /// <summary>1 / √x, to within 1.5 × 2⁻¹².</summary>
    static abstract TSelf EstimateInverseRoot(TSelf values);

    static abstract TSelf Round(TSelf values);

    /// <summary>Whole numbers as the bits of 32-bit integers.</summary>
    static abstract TSelf ToIntegers(TSelf values);

    static abstract TSelf Choose(Below<TSelf> condition, TSelf ifSo, TSelf otherwise);

    static abstract TSelf AddWhere(Below<TSelf> condition, TSelf values, TSelf addend);

    /// <summary>A bit for each lane that meets the condition, with lane 0 lowest.</summary>
    static abstract uint Bits(Below<TSelf> condition);

    /// <summary>Each lane takes the value at its index, an integer that is taken modulo the number of lanes.</summary>
    static abstract TSelf Permute(TSelf values, TSelf indices);

    /// <summary>The indices that move the lanes that meet a condition to the front, in their order.</summary>
    static abstract TSelf PackingOrder(Below<TSelf> condition, out uint bits);

    /// <summary>Moves the lanes that are below their limits to the front. What follows them is undefined.</summary>
    static abstract TSelf PackBelow(TSelf values, TSelf limits, out uint bits);
}
