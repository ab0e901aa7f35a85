using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>Counts the edges that each key has passed, where all the edges fit one vector.</summary>
internal readonly struct FewBins<TLanes> : ISlotFinder<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly float[] _thresholds;

    // The threshold that ends each slot.
    private readonly TLanes _ends;

    public FewBins(KeyEdges edges)
    {
        _thresholds = Array.ConvertAll(edges.Thresholds, Precision.Threshold);
        float[] ends = [.. _thresholds, .. Enumerable.Repeat(float.PositiveInfinity, TLanes.Count)];
        _ends = TLanes.Load(in ends[0]);
    }

    public static bool Fits(KeyEdges edges) => edges.Thresholds.Length < TLanes.Count;

    [MethodImpl(Compile.Inline)]
    public TLanes Find(TLanes keys, TLanes slack, out uint sureLanes)
    {
        var margin = Precision.MarginOf(keys, slack);
        var lowest = keys - margin;
        var slots = default(TLanes);
        foreach (var threshold in _thresholds)
        {
            slots = TLanes.AddWhere(new(TLanes.Broadcast(threshold), lowest), slots, TLanes.Broadcast(1));
        }

        sureLanes = TLanes.Bits(new(keys + margin, TLanes.Permute(_ends, TLanes.ToIntegers(slots))));
        return slots;
    }
}
