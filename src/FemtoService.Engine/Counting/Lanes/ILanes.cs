using System.Numerics;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>
/// A vector of doubles, so that each kernel is written once for every width. No operation is fused or reordered:
/// every lane rounds exactly as scalar code does. Loads and stores are unchecked, and rely on padded arrays.
/// </summary>
internal interface ILanes<TSelf> :
    IAdditionOperators<TSelf, TSelf, TSelf>,
    ISubtractionOperators<TSelf, TSelf, TSelf>,
    IMultiplyOperators<TSelf, TSelf, TSelf>,
    IDivisionOperators<TSelf, TSelf, TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf Broadcast(double value);

    static abstract TSelf Load(ref readonly double source, nint offset = 0);

    static abstract void Store(TSelf values, ref double destination, nint offset);

    static abstract TSelf Max(TSelf left, TSelf right);

    /// <summary>
    /// Packs the values of the lanes whose key is below their limit, and returns how many those are. A whole vector
    /// is written; what follows the packed values is undefined.
    /// </summary>
    static abstract nint StoreWhereBelow(TSelf values, TSelf keys, TSelf limits, ref double destination, nint offset);
}
