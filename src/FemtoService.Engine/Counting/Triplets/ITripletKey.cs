using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>A triplet's size, split into a key that is cheap to compute and a rising function of that key.</summary>
internal interface ITripletKey
{
    /// <summary>Must be at least each of the three squares, so that one distant pair rules a triplet out.</summary>
    static abstract TLanes Of<TLanes>(TLanes q12Squared, TLanes q23Squared, TLanes q13Squared)
        where TLanes : struct, ILanes<TLanes>;

    static abstract double ValueOf(double key);
}
