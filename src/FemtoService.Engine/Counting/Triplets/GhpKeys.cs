using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>The sum of the Q².</summary>
internal readonly struct GhpAverageKey : IGhpKey
{
    public static double FactorFor(int pairs) => pairs;

    public static double Join(double first, double second) => first + second;

    [MethodImpl(Compile.Inline)]
    public static TLanes Join<TLanes>(TLanes first, TLanes second)
        where TLanes : struct, ILanes<TLanes> => first + second;
}

/// <summary>The largest of the Q².</summary>
internal readonly struct GhpMaxKey : IGhpKey
{
    public static double FactorFor(int pairs) => 1;

    public static double Join(double first, double second) => Math.Max(first, second);

    [MethodImpl(Compile.Inline)]
    public static TLanes Join<TLanes>(TLanes first, TLanes second)
        where TLanes : struct, ILanes<TLanes> => TLanes.Max(first, second);
}
