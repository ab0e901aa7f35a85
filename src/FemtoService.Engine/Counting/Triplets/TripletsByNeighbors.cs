using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// Counts triplets in large events. Only the neighbors of track 1 are tried as tracks 2 and 3, and memory grows only as
/// the tracks of one event.
/// </summary>
internal sealed class TripletsByNeighbors<TLanes, TKey, TPair>(
    TrackColumns ofFirsts, TrackColumns tracks, Batch<TLanes> batch, ExactTriplets<TKey> exact)
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IGhpKey
    where TPair : struct, IPairKey
{
    private readonly Neighbors<TLanes> _seconds = new(ofFirsts, tracks, batch.Limit);
    private readonly Neighbors<TLanes> _thirds = new(ofFirsts, tracks, batch.Limit);
    private readonly ExactTriplets<TKey> _exact = exact;

    /// <summary>Counts the triplets of one track 1.</summary>
    [MethodImpl(Compile.Hot)]
    public void Count(in TripletRuns runs, int first, Collector into, WorkMeter meter)
    {
        var thirds = runs.HasSiblings ? _seconds : _thirds;
        _seconds.Gather<TPair>(first, runs.IsOneEvent ? runs.Seconds with { Start = first + 1 } : runs.Seconds);
        if (thirds != _seconds)
        {
            thirds.Gather<TPair>(first, runs.Thirds);
        }

        if (batch.HasWeights)
        {
            _seconds.Weigh();
            thirds.Weigh();
        }

        // Q² of tracks 2 and 3 has at most the slack of the other two together.
        var slack = 2 * (_seconds.Slack + thirds.Slack);
        var lined = runs.Seconds.Tracks;
        var rows = new TrackRun(lined, 0, thirds.Count);
        foreach (var tile in PairTile.Cover(rows, new(lined, 0, _seconds.Count), runs.HasSiblings, TLanes.Count))
        {
            var entries = (batch.IsSliced, batch.HasWeights) switch
            {
                (false, false) => Pack<No, No>(first, tile, thirds, slack, into.Factor),
                (true, false) => Pack<Yes, No>(first, tile, thirds, slack, into.Factor),
                (false, true) => Pack<No, Yes>(first, tile, thirds, slack, into.Factor),
                (true, true) => Pack<Yes, Yes>(first, tile, thirds, slack, into.Factor),
            };
            var block = new Block(this, in runs, first, tile, thirds);
            batch.CountWithOneSlack(entries, slack, block, into);
            into.Waves?.AddTriplets(block, ref batch.Ledger);
            meter.AddAside(tile.Pairs);
        }
    }

    /// <summary>The tile's runs number the neighbors: its columns are track 2, and its rows track 3.</summary>
    [MethodImpl(Compile.Leaf)]
    private nint Pack<TSliced, TWeighted>(
        int first, in PairTile tile, Neighbors<TLanes> thirds, float slack, float factor)
        where TSliced : struct, IFlag
        where TWeighted : struct, IFlag
    {
        var ofFirst = TLanes.Broadcast(TWeighted.IsSet ? ofFirsts[TrackColumns.WeightWithEvent, first] * factor : 0);
        var isOneEvent = tile.IsOneEvent;
        var stride = thirds.Stride;
        var packer = new Packer<TLanes, TSliced>(batch);
        var limit = new CommonLimit<TLanes>(batch.Limit, slack);
        for (var column = tile.Columns.Start; column < tile.Columns.End; column += TLanes.Count)
        {
            var vector = TrackLanes<TLanes>.Load(ref _seconds[column], _seconds.Stride);
            var withFirst = new TrackLanes<TLanes>
            {
                X = vector.X + TLanes.Broadcast(ofFirsts[TrackColumns.X, first]),
                Y = vector.Y + TLanes.Broadcast(ofFirsts[TrackColumns.Y, first]),
            };

            // An infinite Q² shuts out the lanes that are no triplet.
            var open = LaneMath.InfiniteAfter(
                tile.Columns.End - column, TLanes.Load(in _seconds[Neighbors<TLanes>.QSquared, column]));
            var ofSeconds = TWeighted.IsSet ? TLanes.Load(in _seconds[Neighbors<TLanes>.Weight, column]) : default;
            var lanesBeforeRow = tile.Rows.Start - column;
            foreach (ref var row in MemoryMarshal.CreateSpan(ref thirds[tile.Rows.Start], tile.Rows.Length))
            {
                var third = TrackLanes<TLanes>.Broadcast(ref row, stride);
                var q12 = isOneEvent && lanesBeforeRow < TLanes.Count
                    ? LaneMath.InfiniteAfter(lanesBeforeRow++, open)
                    : open;
                var q23 = TLanes.Max(third.QSquared(vector), default);
                var q13 = TLanes.Broadcast(Unsafe.Add(ref row, Neighbors<TLanes>.QSquared * stride));
                var key = TKey.Join(TKey.Join(q12, q23), q13);
                if (TWeighted.IsSet)
                {
                    var ofThird = TLanes.Broadcast(Unsafe.Add(ref row, Neighbors<TLanes>.Weight * stride));
                    packer.Add(key, limit, withFirst.PtSquaredWith(third.X, third.Y), ofSeconds * ofThird * ofFirst);
                }
                else
                {
                    packer.Add(key, limit, withFirst.PtSquaredWith(third.X, third.Y));
                }
            }
        }

        return packer.EntriesOf(batch);
    }

    private readonly ref struct Block(
        TripletsByNeighbors<TLanes, TKey, TPair> owner,
        ref readonly TripletRuns runs,
        int first,
        PairTile tile,
        Neighbors<TLanes> thirds) : ITripletBlock
    {
        private readonly ref readonly TripletRuns _runs = ref runs;

        [MethodImpl(Compile.Hot)]
        public int ExactCell(int vector, int lane)
        {
            var (_, second, third) = TracksOf(vector, lane);
            return owner._exact.CellOf(_runs, first, second, third);
        }

        [MethodImpl(Compile.Inline)]
        public (int First, int Second, int Third) TracksOf(int vector, int lane)
        {
            var (row, column) = tile.At(vector, lane, TLanes.Count);
            return (first, owner._seconds.TrackOf(column), thirds.TrackOf(row));
        }
    }
}
