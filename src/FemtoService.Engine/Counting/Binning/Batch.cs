using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>The columns of a <see cref="Batch{TLanes}"/>, as distances from the first.</summary>
internal static class Batch
{
    /// <summary>The most vectors of combinations in a block. What they pack stays in the nearest cache.</summary>
    public const int MaxVectors = 256;

    public const int MaxEntries = MaxVectors * LaneMath.Padding;

    /// <summary>
    /// The keys of the variable's axes come first, each this far after the one before. A whole number of pages would
    /// make the columns compete for one place in the cache.
    /// </summary>
    public const int Stride = MaxEntries + 11 * LaneMath.Padding;

    public const int SliceKeys = 3 * Stride;
    public const int Slack = 4 * Stride;
    public const int Weights = 5 * Stride;
}

/// <summary>
/// Bins a block of combinations. A kernel estimates their keys in single precision, packs those that may be in range
/// into <see cref="Keys"/>, and notes in <see cref="Ledger"/> which those were. The batch then finds their cells, and
/// asks the block again for the few that are too close to an edge.
/// </summary>
internal sealed class Batch<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly AlignedFloats _columns = new(Batch.Weights + Batch.Stride);
    private readonly ushort[] _ledger = new ushort[Batch.MaxVectors];
    private readonly ushort[] _doubts = new ushort[Batch.MaxVectors];
    private readonly (KeyAxis Axis, int Column)[] _axes;

    public Batch(KeyEdges[] variable, KeyEdges? slices, bool hasWeights = false)
    {
        List<(KeyEdges Edges, int Column)> all = [.. variable.Select((edges, axis) => (edges, axis * Batch.Stride))];
        if (slices is not null)
        {
            all.Insert(0, (slices, Batch.SliceKeys));
        }

        _axes =
        [
            .. all.Select((axis, index) =>
                (KeyAxis.For<TLanes>(axis.Edges, isFirst: index == 0, isLast: index == all.Count - 1), axis.Column)),
        ];
        HasWeights = hasWeights;
        Limit = Precision.Above(variable.Max(edges => edges.Thresholds[^1]));
        IsSliced = slices is not null;
        SliceLimits = slices is null
            ? default
            : (-Precision.Above(-slices.Thresholds[0]), Precision.Above(slices.Thresholds[^1]));
    }

    public bool IsSliced { get; }

    /// <summary>Whether each entry has a whole number in the column of weights.</summary>
    public bool HasWeights { get; }

    /// <summary>A combination is in no slice if its key lies beyond these by its slack.</summary>
    public (float Lowest, float Highest) SliceLimits { get; }

    /// <summary>A combination is in no bin if a key of the variable exceeds this by its slack.</summary>
    public float Limit { get; }

    public ref float Keys => ref _columns[0];

    /// <summary>For each vector of the block, a bit for each lane that was packed.</summary>
    public ref ushort Ledger => ref _ledger[0];

    /// <summary>Counts entries that each have a slack of their own.</summary>
    [MethodImpl(Compile.Inline)]
    public void Count<TBlock>(nint entries, in TBlock block, Collector into)
        where TBlock : struct, IBlock, allows ref struct => Count(entries, slackStep: TLanes.Count, block, into);

    [MethodImpl(Compile.Inline)]
    public void CountWithOneSlack<TBlock>(nint entries, float slack, in TBlock block, Collector into)
        where TBlock : struct, IBlock, allows ref struct
    {
        TLanes.Store(TLanes.Broadcast(slack), ref Keys, Batch.Slack);
        Count(entries, slackStep: 0, block, into);
    }

    [MethodImpl(Compile.Hot)]
    private void Count<TBlock>(nint entries, nint slackStep, in TBlock block, Collector into)
        where TBlock : struct, IBlock, allows ref struct
    {
        ref var cells = ref into.NextCells;
        var hasDoubts = false;
        foreach (var (axis, column) in _axes)
        {
            hasDoubts |= axis.Subdivide(
                ref _columns[column], entries, ref _columns[Batch.Slack], slackStep, ref cells, _doubts);
        }

        if (hasDoubts)
        {
            Recount((int)entries, block, ref cells);
        }

        into.Waves?.Begin(
            MemoryMarshal.CreateSpan(ref Unsafe.As<float, int>(ref cells), (int)entries),
            MemoryMarshal.CreateSpan(ref _columns[Batch.Weights], HasWeights ? (int)entries : 0));
        if (HasWeights)
        {
            into.CommitWeighted((int)entries, ref _columns[Batch.Weights]);
        }
        else
        {
            into.Commit((int)entries);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void Recount<TBlock>(int entries, in TBlock block, ref float cells)
        where TBlock : struct, IBlock, allows ref struct
    {
        var place = new LedgerPlace(_ledger);
        foreach (var (vector, lane) in new MarkedLanes(_doubts))
        {
            var entry = vector * TLanes.Count + lane;
            if (entry < entries)
            {
                var origin = place.MoveTo(entry);
                var cell = block.ExactCell(origin.Vector, origin.Lane);
                Unsafe.Add(ref cells, entry) = BitConverter.Int32BitsToSingle(cell);
            }
        }
    }
}
