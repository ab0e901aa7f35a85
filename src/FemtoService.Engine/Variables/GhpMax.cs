using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Triplets;

namespace FemtoService.Engine.Variables;

internal sealed class GhpMax()
    : TripletVariable<GhpMax.Key>("ghpMax", "the largest of a triplet's three Q, in GeV", "Q_{max}")
{
    internal readonly struct Key : ITripletKey
    {
        [MethodImpl(Compile.Inline)]
        public static TLanes Of<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
            where TLanes : struct, ILanes<TLanes> => TLanes.Max(TLanes.Max(q12Squared, q23Squared), q13Squared);

        public static double ValueOf(double key) => Math.Sqrt(key);
    }
}
