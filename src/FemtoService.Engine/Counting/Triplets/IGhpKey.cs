using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// The size of a triplet or a quadruplet, as the root of a key that is cheap to compute from the Q² of its pairs. The
/// key is at least that of any of its parts, so that one distant pair rules a combination out.
/// </summary>
internal interface IGhpKey
{
    /// <summary>The key of that many pairs, over the square of their size.</summary>
    static abstract double FactorFor(int pairs);

    /// <summary>The key of two Q², or of two keys of other pairs. Their order matters only for rounding.</summary>
    static abstract double Join(double first, double second);

    /// <summary>The same in single precision.</summary>
    static abstract TLanes Join<TLanes>(TLanes first, TLanes second)
        where TLanes : struct, ILanes<TLanes>;
}
