using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>The weights for a block of <see cref="ClosePairs{TLanes, TKey}"/>.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly ref struct BlockWeights<TLanes>(ref float ofSeconds, ref float ofThirds, TLanes ofLanes)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Those of the candidates for track 2.</summary>
    public readonly ref float OfSeconds = ref ofSeconds;

    /// <summary>Those of the candidates for track 3.</summary>
    public readonly ref float OfThirds = ref ofThirds;

    /// <summary>All the other factors of each lane's combination.</summary>
    public readonly TLanes OfLanes = ofLanes;
}
