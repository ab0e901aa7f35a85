using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.PairCuts;

/// <summary>
/// Finds the pairs that the close-pair cuts reject. They are few, so a kernel counts everything at full speed, and
/// then takes these out again. Suspects are found in single precision, and <see cref="ExactCuts"/> judges them.
/// </summary>
/// <param name="cuts">The close-pair cuts of the spec.</param>
/// <param name="bearings">For each track set, kept up to date with the lineup.</param>
/// <param name="massesDiffer">Whether Q is 2k*.</param>
internal sealed class PairVeto<TLanes>(PairCutSpec cuts, TrackBearings[] bearings, bool massesDiffer)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly float _minQSquared = Precision.Above(cuts.MinQ * cuts.MinQ ?? 0);

    // For each vector of a tile, a bit for each lane with a suspect.
    private readonly ushort[] _suspects = new ushort[Batch.MaxVectors];
    private readonly (int Row, int Column)[] _rejected = new (int, int)[Batch.MaxEntries];

    public ExactCuts Exact { get; } = new(cuts, bearings, massesDiffer);

    /// <summary>The rejected pairs of a tile. They are valid until the next call.</summary>
    [MethodImpl(Compile.Hot)]
    public ReadOnlySpan<(int Row, int Column)> Find(in PairTile tile)
    {
        var ofRows = bearings[tile.Rows.Tracks.Set];
        var ofColumns = bearings[tile.Columns.Tracks.Set];
        if (ofRows.Momenta is not null && massesDiffer)
        {
            MarkCloseInQ<RestFrameQKey>(tile, ofRows.Momenta, ofColumns.Momenta!);
        }
        else if (ofRows.Momenta is not null)
        {
            MarkCloseInQ<InvariantQKey>(tile, ofRows.Momenta, ofColumns.Momenta!);
        }

        for (var cut = 0; cut < ofRows.Reaches.Length; cut++)
        {
            MarkWithinReach(tile, ofRows.Reaches[cut], ofColumns.Reaches[cut]);
        }

        return _rejected.AsSpan(0, Judge(tile));
    }

    [MethodImpl(Compile.Hot)]
    private int Judge(in PairTile tile)
    {
        var rejected = 0;
        foreach (var (vector, lane) in new MarkedLanes(_suspects))
        {
            var (row, column) = tile.At(vector, lane, TLanes.Count);
            if (tile.Holds(row, column) && Exact.Rejects(tile.Rows.Tracks, row, tile.Columns.Tracks, column))
            {
                _rejected[rejected++] = (row, column);
            }
        }

        return rejected;
    }

    [MethodImpl(Compile.Leaf)]
    private void MarkCloseInQ<TKey>(in PairTile tile, TrackColumns rows, TrackColumns columns)
        where TKey : struct, IPairKey
    {
        var limit = TLanes.Broadcast(_minQSquared);
        var pair = default(PairLanes<TLanes>);
        var stride = rows.Stride;
        ref var suspects = ref _suspects[0];
        for (var column = tile.Columns.Start; column < tile.Columns.End; column += TLanes.Count)
        {
            pair.LoadB(ref columns[column], columns.Stride);
            foreach (ref var row in MemoryMarshal.CreateSpan(ref rows[tile.Rows.Start], tile.Rows.Length))
            {
                pair.BroadcastA(ref row, stride);
                var keys = TKey.Estimate(pair);
                suspects |= (ushort)TLanes.Bits(new(keys.First - limit, keys.Slack));
                suspects = ref Unsafe.Add(ref suspects, 1);
            }
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void MarkWithinReach(in PairTile tile, TrackReach rows, TrackReach columns)
    {
        var stride = rows.Stride;
        ref var suspects = ref _suspects[0];
        for (var column = tile.Columns.Start; column < tile.Columns.End; column += TLanes.Count)
        {
            var ballX = TLanes.Load(in columns[TrackReach.X, column]);
            var ballY = TLanes.Load(in columns[TrackReach.Y, column]);
            var ballZ = TLanes.Load(in columns[TrackReach.Z, column]);
            var radius = TLanes.Load(in columns[TrackReach.Radius, column]);
            var middle = TLanes.Load(in columns[TrackReach.Middle, column]);
            var halfWidth = TLanes.Load(in columns[TrackReach.HalfWidth, column]);
            foreach (ref var row in MemoryMarshal.CreateSpan(ref rows[tile.Rows.Start], tile.Rows.Length))
            {
                var x = ballX - TLanes.Broadcast(row);
                var y = ballY - TLanes.Broadcast(Unsafe.Add(ref row, TrackReach.Y * stride));
                var z = ballZ - TLanes.Broadcast(Unsafe.Add(ref row, TrackReach.Z * stride));
                var radii = radius + TLanes.Broadcast(Unsafe.Add(ref row, TrackReach.Radius * stride));
                var apart = middle - TLanes.Broadcast(Unsafe.Add(ref row, TrackReach.Middle * stride));
                var widths = halfWidth + TLanes.Broadcast(Unsafe.Add(ref row, TrackReach.HalfWidth * stride));
                var distanceSquared = TLanes.MultiplyAdd(z, z, TLanes.MultiplyAdd(y, y, x * x));
                suspects |= (ushort)(TLanes.Bits(new(distanceSquared, radii * radii))
                    & TLanes.Bits(new(TLanes.Abs(apart), widths)));
                suspects = ref Unsafe.Add(ref suspects, 1);
            }
        }
    }
}
