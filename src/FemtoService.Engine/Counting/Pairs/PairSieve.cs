using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Pairs;

/// <summary>Counts the pairs of a tile, a vector at a time.</summary>
internal sealed class PairSieve<TLanes, TKey>
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IPairKey
{
    private readonly ExactPairs _exact;
    private readonly Batch<TLanes> _batch;
    private readonly bool _isSliced;
    private readonly bool _byCharge;
    private readonly float _period;
    private readonly float _lowestSliceKey;
    private readonly float _highestSliceKey;

    public PairSieve(KernelSetup setup, ExactPairs exact)
    {
        var variable = setup.Observable.Variable;
        var slices = setup.Axes.SliceKeys;
        var axes = Array.ConvertAll(setup.Axes.OfVariable, axis =>
            TKey.AreSquares ? KeyEdges.OfSquares(axis.Edges) : KeyEdges.OfValues(axis.Edges, variable.IsSigned));
        _exact = exact;
        _isSliced = slices is not null;
        _byCharge = setup.Observable.Weight == Weight.Charge;
        _batch = new Batch<TLanes>(axes, slices, hasWeights: _byCharge);
        _period = (float)((variable as Separation)?.Period ?? 0);
        _lowestSliceKey = -Precision.Above(-slices?.Thresholds[0] ?? 0);
        _highestSliceKey = Precision.Above(slices?.Thresholds[^1] ?? 0);
    }

    [MethodImpl(Compile.Inline)]
    public void Count(in PairTile tile, bool isExchanged, Collector into) =>
        _batch.Count(Pack(tile, isExchanged), new Block(_exact, tile, isExchanged), into);

    [MethodImpl(Compile.Leaf)]
    private nint Pack(in PairTile tile, bool isExchanged)
    {
        var rows = _exact.ColumnsOf(tile.Rows.Tracks);
        var columns = _exact.ColumnsOf(tile.Columns.Tracks);
        var (isOneEvent, isSliced, byCharge) = (tile.IsOneEvent, _isSliced, _byCharge);
        var lowestSliceKey = TLanes.Broadcast(_lowestSliceKey);
        var highestSliceKey = TLanes.Broadcast(_highestSliceKey);
        var pair = new PairLanes<TLanes> { Period = TLanes.Broadcast(_period) };
        var stride = rows.Stride;
        ref var next = ref _batch.Keys;
        ref var ledger = ref _batch.Ledger;
        for (var column = tile.Columns.Start; column < tile.Columns.End; column += TLanes.Count)
        {
            ref var vector = ref columns[column];
            pair.B = TrackLanes<TLanes>.Load(ref vector, columns.Stride);
            pair.ExtraOfB = TLanes.Load(in vector, TrackColumns.Extra * columns.Stride);
            var flows = default(TLanes) - TLanes.Load(in vector, TrackColumns.Charge * columns.Stride);
            var limit = LaneMath.LimitFor(tile.Columns.End - column, TLanes.Broadcast(_batch.Limit));
            var lanesBeforeRow = tile.Rows.Start - column;
            ref var row = ref rows[tile.Rows.Start];
            for (var left = tile.Rows.Length; left > 0; left--)
            {
                pair.A = TrackLanes<TLanes>.Broadcast(ref row, stride);
                pair.ExtraOfA = TLanes.Broadcast(Unsafe.Add(ref row, TrackColumns.Extra * stride));
                var keys = TKey.Estimate(pair);
                var largest = TKey.Axes > 1 ? TLanes.Max(keys.First, keys.Second) : keys.First;
                largest = TKey.Axes > 2 ? TLanes.Max(largest, keys.Third) : largest;
                var excess = largest - (isOneEvent ? LaneMath.LimitFor(lanesBeforeRow++, limit) : limit);
                var sliceKey = default(TLanes);
                if (isSliced)
                {
                    sliceKey = pair.B.PtSquaredWith(pair.A.X, pair.A.Y);
                    excess = TLanes.Max(TLanes.Max(sliceKey - highestSliceKey, lowestSliceKey - sliceKey), excess);
                }

                var mayBeInRange = new Below<TLanes>(excess, keys.Slack);
                var order = TLanes.PackingOrder(mayBeInRange, out var lanes);
                Store(keys, order, isExchanged, ref next);
                if (isSliced)
                {
                    LaneMath.StorePacked(sliceKey, order, ref next, Batch.SliceKeys);
                }

                if (byCharge)
                {
                    var charge = TLanes.Broadcast(Unsafe.Add(ref row, TrackColumns.Charge * stride));
                    LaneMath.StorePacked(charge * flows, order, ref next, Batch.Weights);
                }

                ledger = (ushort)lanes;
                ledger = ref Unsafe.Add(ref ledger, 1);
                next = ref Unsafe.Add(ref next, LaneMath.CountOf(lanes));
                row = ref Unsafe.Add(ref row, 1);
            }
        }

        return Unsafe.ByteOffset(ref _batch.Keys, ref next) / sizeof(float);
    }

    [MethodImpl(Compile.Inline)]
    private static void Store(in PairKeys<TLanes> keys, TLanes order, bool isExchanged, ref float next)
    {
        var first = TKey.Axes == 2 && isExchanged ? Batch.Stride : 0;
        LaneMath.StorePacked(keys.Slack, order, ref next, Batch.Slack);
        LaneMath.StorePacked(keys.First, order, ref next, first);
        if (TKey.Axes > 1)
        {
            LaneMath.StorePacked(keys.Second, order, ref next, Batch.Stride - first);
        }

        if (TKey.Axes > 2)
        {
            LaneMath.StorePacked(keys.Third, order, ref next, 2 * Batch.Stride);
        }
    }

    private readonly struct Block(ExactPairs exact, PairTile tile, bool isExchanged) : IBlock
    {
        public int ExactCell(int vector, int lane)
        {
            var (row, column) = tile.At(vector, lane, TLanes.Count);
            return exact.CellOf(tile, row, column, isExchanged);
        }
    }
}
