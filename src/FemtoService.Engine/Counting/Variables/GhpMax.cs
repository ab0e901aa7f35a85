using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Variables;

/// <summary>The largest of Q₁₂, Q₂₃ and Q₁₃.</summary>
internal readonly struct GhpMax : ITripletVariable
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Key<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
        where TLanes : struct, ILanes<TLanes> => TLanes.Max(TLanes.Max(q12Squared, q23Squared), q13Squared);

    public static double ValueOf(double key) => Math.Sqrt(key);
}
