using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>The sum of a triplet's three Q².</summary>
internal readonly struct GhpAverageKey : ITripletKey
{
    public static double Factor => 3;

    public static double Of(double q12Squared, double q23Squared, double q13Squared) =>
        q12Squared + q23Squared + q13Squared;

    [MethodImpl(Compile.Inline)]
    public static TLanes Estimate<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
        where TLanes : struct, ILanes<TLanes> => q12Squared + q23Squared + q13Squared;
}

/// <summary>The largest of a triplet's three Q².</summary>
internal readonly struct GhpMaxKey : ITripletKey
{
    public static double Factor => 1;

    public static double Of(double q12Squared, double q23Squared, double q13Squared) =>
        Math.Max(Math.Max(q12Squared, q23Squared), q13Squared);

    [MethodImpl(Compile.Inline)]
    public static TLanes Estimate<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
        where TLanes : struct, ILanes<TLanes> => TLanes.Max(TLanes.Max(q12Squared, q23Squared), q13Squared);
}
