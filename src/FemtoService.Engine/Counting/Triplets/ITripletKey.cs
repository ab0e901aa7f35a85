using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>A triplet's size, as the root of a key that is cheap to compute from its three Q².</summary>
internal interface ITripletKey
{
    /// <summary>The key over the square of the size.</summary>
    static abstract double Factor { get; }

    /// <summary>Must be at least each of the three squares, so that one distant pair rules a triplet out.</summary>
    static abstract double Of(double q12Squared, double q23Squared, double q13Squared);

    /// <summary>The same in single precision. It must not depend on the order of the three, but for rounding.</summary>
    static abstract TLanes Estimate<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
        where TLanes : struct, ILanes<TLanes>;
}
