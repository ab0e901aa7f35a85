using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Variables;

/// <summary>√((Q₁₂² + Q₂₃² + Q₁₃²) / 3).</summary>
internal readonly struct GhpAverage : ITripletVariable
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Key<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
        where TLanes : struct, ILanes<TLanes> => q12Squared + q23Squared + q13Squared;

    public static double ValueOf(double key) => Math.Sqrt(key / 3);
}
