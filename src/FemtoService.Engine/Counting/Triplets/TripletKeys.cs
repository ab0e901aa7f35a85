using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>The sum of a triplet's three Q².</summary>
internal readonly struct GhpAverageKey : ITripletKey
{
    [MethodImpl(Compile.Inline)]
    public static TLanes Of<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
        where TLanes : struct, ILanes<TLanes> => q12Squared + q23Squared + q13Squared;

    public static double ValueOf(double key) => Math.Sqrt(key / 3);
}

/// <summary>The largest of a triplet's three Q².</summary>
internal readonly struct GhpMaxKey : ITripletKey
{
    [MethodImpl(Compile.Inline)]
    public static TLanes Of<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
        where TLanes : struct, ILanes<TLanes> => TLanes.Max(TLanes.Max(q12Squared, q23Squared), q13Squared);

    public static double ValueOf(double key) => Math.Sqrt(key);
}
