using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Pairs;

/// <summary>Counts the pairs of a tile, a vector at a time.</summary>
internal sealed class PairSieve<TLanes, TKey> : ITileCounter
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IPairKey
{
    private readonly ExactPairs _exact;
    private readonly Batch<TLanes> _batch;
    private readonly float _period;

    public PairSieve(KernelSetup setup, ExactPairs exact)
    {
        var variable = setup.Observable.Variable;
        var axes = Array.ConvertAll(setup.Axes.OfVariable, axis =>
            TKey.AreSquares ? KeyEdges.OfSquares(axis.Edges) : KeyEdges.OfValues(axis.Edges, variable.IsSigned));
        _exact = exact;
        _batch = new Batch<TLanes>(axes, setup.Axes.SliceKeys, hasWeights: setup.Weighing is not null);
        _period = (float)((variable as Separation)?.Period ?? 0);
    }

    [MethodImpl(Compile.Hot)]
    public void Count(in PairTile tile, bool isExchanged, Collector into)
    {
        var entries = (_batch.IsSliced, _batch.HasWeights) switch
        {
            (false, false) => Pack<No, No>(tile, isExchanged, into.Factor),
            (true, false) => Pack<Yes, No>(tile, isExchanged, into.Factor),
            (false, true) => Pack<No, Yes>(tile, isExchanged, into.Factor),
            (true, true) => Pack<Yes, Yes>(tile, isExchanged, into.Factor),
        };
        _batch.Count(entries, new Block(_exact, in tile, isExchanged), into);
        into.Waves?.AddPairs<TLanes>(tile, ref _batch.Ledger);
    }

    [MethodImpl(Compile.Leaf)]
    private nint Pack<TSliced, TWeighted>(in PairTile tile, bool isExchanged, float factor)
        where TSliced : struct, IFlag
        where TWeighted : struct, IFlag
    {
        var rows = _exact.ColumnsOf(tile.Rows.Tracks);
        var columns = _exact.ColumnsOf(tile.Columns.Tracks);
        var (stride, columnStride) = (rows.Stride, columns.Stride);
        var isOneEvent = tile.IsOneEvent;
        var firstColumn = TKey.Axes == 2 && isExchanged ? Batch.Stride : 0;
        var pair = new PairLanes<TLanes> { Period = TLanes.Broadcast(_period) };
        var packer = new Packer<TLanes, TSliced>(_batch);
        var openLimit = TLanes.Broadcast(_batch.Limit);
        var rowsOfTile = MemoryMarshal.CreateSpan(ref rows[tile.Rows.Start], tile.Rows.Length);
        ref var vector = ref columns[tile.Columns.Start];
        for (var left = tile.Columns.Length; left > 0; left -= TLanes.Count)
        {
            pair.LoadB(ref vector, columnStride);
            var weights = TWeighted.IsSet
                ? TLanes.Load(in vector, TrackColumns.WeightWithEvent * columnStride) * TLanes.Broadcast(factor)
                : default;
            var limit = LaneMath.LimitFor(left, openLimit);
            var lanesBeforeRow = tile.Rows.Start - (tile.Columns.End - left);
            foreach (ref var row in rowsOfTile)
            {
                pair.BroadcastA(ref row, stride);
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

                if (TWeighted.IsSet)
                {
                    var ofRow = TLanes.Broadcast(Unsafe.Add(ref row, TrackColumns.Weight * stride));
                    packer.Pack(TLanes.Round(ofRow * weights), Batch.Weights);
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
