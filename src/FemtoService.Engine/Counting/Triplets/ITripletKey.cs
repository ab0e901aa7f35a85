using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>A triplet's size, split into a key that is cheap to compute and a rising function of that key.</summary>
internal interface ITripletKey
{
    /// <summary>Whether the key of the slices is packed as well. A constant, so that others pay nothing.</summary>
    static virtual bool IsSliced => false;

    /// <summary>Must be at least each of the three squares, so that one distant pair rules a triplet out.</summary>
    static abstract TLanes Of<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
        where TLanes : struct, ILanes<TLanes>;

    static abstract double ValueOf(double key);
}

internal readonly struct SlicedTriplet<TKey> : ITripletKey
    where TKey : struct, ITripletKey
{
    public static bool IsSliced => true;

    [MethodImpl(Compile.Inline)]
    public static TLanes Of<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
        where TLanes : struct, ILanes<TLanes> => TKey.Of(q12Squared, q23Squared, q13Squared);

    public static double ValueOf(double key) => TKey.ValueOf(key);
}
