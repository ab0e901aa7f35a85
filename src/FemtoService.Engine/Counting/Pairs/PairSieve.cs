using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Pairs;

/// <summary>Counts the pairs of a tile, a vector at a time.</summary>
internal sealed class PairSieve<TLanes, TKey> : ITileCounter
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IPairKey
{
    private readonly ExactPairs _exact;
    private readonly Batch<TLanes> _batch;
    private readonly bool _byCharge;
    private readonly float _period;

    public PairSieve(KernelSetup setup, ExactPairs exact)
    {
        var variable = setup.Observable.Variable;
        var axes = Array.ConvertAll(setup.Axes.OfVariable, axis =>
            TKey.AreSquares ? KeyEdges.OfSquares(axis.Edges) : KeyEdges.OfValues(axis.Edges, variable.IsSigned));
        _exact = exact;
        _byCharge = setup.Observable.Weight == Weight.Charge;
        _batch = new Batch<TLanes>(axes, setup.Axes.SliceKeys, hasWeights: _byCharge);
        _period = (float)((variable as Separation)?.Period ?? 0);
    }

    [MethodImpl(Compile.Hot)]
    public void Count(in PairTile tile, bool isExchanged, Collector into)
    {
        var entries = _batch.IsSliced ? Pack<Yes>(tile, isExchanged) : Pack<No>(tile, isExchanged);
        _batch.Count(entries, new Block(_exact, in tile, isExchanged), into);
    }

    [MethodImpl(Compile.Leaf)]
    private nint Pack<TSliced>(in PairTile tile, bool isExchanged)
        where TSliced : struct, IFlag
    {
        var rows = _exact.ColumnsOf(tile.Rows.Tracks);
        var columns = _exact.ColumnsOf(tile.Columns.Tracks);
        var (stride, columnStride) = (rows.Stride, columns.Stride);
        var (isOneEvent, byCharge) = (tile.IsOneEvent, _byCharge);
        var firstColumn = TKey.Axes == 2 && isExchanged ? Batch.Stride : 0;
        var pair = new PairLanes<TLanes> { Period = TLanes.Broadcast(_period) };
        var packer = new Packer<TLanes, TSliced>(_batch);
        var openLimit = TLanes.Broadcast(_batch.Limit);
        var rowsOfTile = MemoryMarshal.CreateSpan(ref rows[tile.Rows.Start], tile.Rows.Length);
        ref var vector = ref columns[tile.Columns.Start];
        for (var left = tile.Columns.Length; left > 0; left -= TLanes.Count)
        {
            pair.B = TrackLanes<TLanes>.Load(ref vector, columnStride);
            pair.ExtraOfB = TLanes.Load(in vector, TrackColumns.Extra * columnStride);
            var flows = default(TLanes) - TLanes.Load(in vector, TrackColumns.Charge * columnStride);
            var limit = LaneMath.LimitFor(left, openLimit);
            var lanesBeforeRow = tile.Rows.Start - (tile.Columns.End - left);
            foreach (ref var row in rowsOfTile)
            {
                pair.A = TrackLanes<TLanes>.Broadcast(ref row, stride);
                pair.ExtraOfA = TLanes.Broadcast(Unsafe.Add(ref row, TrackColumns.Extra * stride));
                var keys = TKey.Estimate(pair);
                var excess = Largest(keys) - limit;
                if (isOneEvent && lanesBeforeRow < TLanes.Count)
                {
                    excess = LaneMath.InfiniteAfter(lanesBeforeRow++, excess);
                }

                packer.Choose(excess, keys.Slack, pair.B.PtSquaredWith(pair.A.X, pair.A.Y));
                packer.Pack(keys.Slack, Batch.Slack);
                packer.Pack(keys.First, firstColumn);
                if (TKey.Axes > 1)
                {
                    packer.Pack(keys.Second, Batch.Stride - firstColumn);
                }

                if (TKey.Axes > 2)
                {
                    packer.Pack(keys.Third, 2 * Batch.Stride);
                }

                if (byCharge)
                {
                    var charge = TLanes.Broadcast(Unsafe.Add(ref row, TrackColumns.Charge * stride));
                    packer.Pack(charge * flows, Batch.Weights);
                }

                packer.Advance();
            }

            vector = ref Unsafe.Add(ref vector, TLanes.Count);
        }

        return packer.EntriesOf(_batch);
    }

    [MethodImpl(Compile.Inline)]
    private static TLanes Largest(in PairKeys<TLanes> keys) => TKey.Axes switch
    {
        1 => keys.First,
        2 => TLanes.Max(keys.First, keys.Second),
        _ => TLanes.Max(TLanes.Max(keys.First, keys.Second), keys.Third),
    };

    private readonly ref struct Block(ExactPairs exact, ref readonly PairTile tile, bool isExchanged) : IBlock
    {
        private readonly ref readonly PairTile _tile = ref tile;

        [MethodImpl(Compile.Hot)]
        public int ExactCell(int vector, int lane)
        {
            var (row, column) = _tile.At(vector, lane, TLanes.Count);
            return exact.CellOf(_tile, row, column, isExchanged);
        }
    }
}
