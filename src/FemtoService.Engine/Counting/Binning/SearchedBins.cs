using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>Finds the slot among any edges, by a binary search in every lane at once.</summary>
internal readonly struct SearchedBins<TLanes> : ISlotFinder<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    // A level of more vectors than this is read lane by lane.
    private const int MostVectors = 8;

    // The levels of the search tree, root first. Each is a whole number of vectors.
    private readonly float[] _tree;
    private readonly int _leaves;
    private readonly float[] _oneVector = new float[TLanes.Count];

    public SearchedBins(KeyEdges edges)
    {
        var thresholds = edges.Thresholds;
        _leaves = (int)BitOperations.RoundUpToPowerOf2((uint)thresholds.Length + 1);
        List<float> tree = [];
        for (var nodes = 1; nodes < _leaves; nodes *= 2)
        {
            for (var node = 0; node < Math.Max(nodes, TLanes.Count); node++)
            {
                var edge = (2 * node + 1) * (_leaves / nodes / 2) - 1;
                tree.Add(edge < thresholds.Length ? Precision.Threshold(thresholds[edge]) : float.PositiveInfinity);
            }
        }

        _tree = [.. tree];
    }

    /// <summary>Whether each level of the tree is one vector.</summary>
    public static bool IsQuickFor(KeyEdges edges) => edges.Thresholds.Length < 2 * TLanes.Count;

    [MethodImpl(Compile.Inline)]
    public TLanes Find(TLanes keys, TLanes slack, out uint sureLanes)
    {
        var margin = Precision.MarginOf(keys, slack);
        var lowest = keys - margin;
        ref var level = ref MemoryMarshal.GetArrayDataReference(_tree);
        var thresholds = TLanes.Broadcast(level);
        var node = default(TLanes);
        var nextEdge = TLanes.Broadcast(float.PositiveInfinity);
        for (var nodes = 1; ;)
        {
            var isPassed = new Below<TLanes>(thresholds, lowest);
            nextEdge = TLanes.Choose(isPassed, nextEdge, thresholds);
            node = TLanes.AddWhere(isPassed, node + node, TLanes.Broadcast(1));
            level = ref Unsafe.Add(ref level, Math.Max(nodes, TLanes.Count));
            nodes *= 2;
            if (nodes == _leaves)
            {
                break;
            }

            thresholds = LookUp(ref level, nodes, node);
        }

        sureLanes = TLanes.Bits(new(keys + margin, nextEdge));
        return node;
    }

    [MethodImpl(Compile.Inline)]
    private TLanes LookUp(ref float level, int nodes, TLanes node)
    {
        var indices = TLanes.ToIntegers(node);
        if (nodes > MostVectors * TLanes.Count)
        {
            TLanes.Store(indices, ref _oneVector[0]);
            foreach (ref var lane in _oneVector.AsSpan())
            {
                lane = Unsafe.Add(ref level, Unsafe.As<float, int>(ref lane));
            }

            return TLanes.Load(in _oneVector[0]);
        }

        var found = TLanes.Permute(TLanes.Load(in level), indices);
        for (var first = TLanes.Count; first < nodes; first += TLanes.Count)
        {
            node -= TLanes.Broadcast(TLanes.Count);
            var isEarlier = new Below<TLanes>(node, default);
            found = TLanes.Choose(isEarlier, found, TLanes.Permute(TLanes.Load(in level, first), indices));
        }

        return found;
    }
}
