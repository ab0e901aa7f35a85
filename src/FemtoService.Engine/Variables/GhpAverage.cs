using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Triplets;

namespace FemtoService.Engine.Variables;

internal sealed class GhpAverage()
    : TripletVariable<GhpAverage.Key>("ghpAverage", "the root mean square of a triplet's three Q, in GeV", "Q_{rms}")
{
    internal readonly struct Key : ITripletKey
    {
        [MethodImpl(Compile.Inline)]
        public static TLanes Of<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
            where TLanes : struct, ILanes<TLanes> => q12Squared + q23Squared + q13Squared;

        public static double ValueOf(double key) => Math.Sqrt(key / 3);
    }
}
