using System.Numerics;
using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Pairs;

/// <summary>
/// Counts pairs where each track alone decides the slot on one of two axes. A tile's counts are then the product of
/// two histograms of tracks, and no pair need be looked at.
/// </summary>
internal sealed class PlaneCounter(KernelSetup setup, ExactPairs tracks) : ITileCounter
{
    // With more, the product takes longer than the pairs of a small event do.
    private const int MostBins = 64;

    private readonly bool _byCharge = setup.Observable.Weight == Weight.Charge;
    private readonly long[] _ofFirsts = new long[setup.Axes.OfVariable[0].Bins + 1];
    private readonly long[] _ofSeconds = new long[setup.Axes.OfVariable[1].Bins + 1];

    // For the particles and then the partners, on each axis: every lined-up track's slot.
    private readonly byte[][] _slots = [[], [], [], []];

    /// <summary>Not with weights, which are rounded pair by pair so that the tiles cannot matter.</summary>
    public static bool Suits(KernelSetup setup) =>
        setup.Axes.Slices is null
        && setup.Weighing is not { HasWeights: true }
        && setup.Axes.OfVariable.All(axis => axis.Bins <= MostBins);

    [MethodImpl(Compile.Hot)]
    public void Prepare(LinedUpTracks lined)
    {
        var columns = tracks.ColumnsOf(lined);
        var period = lined.Distinct.Length;
        foreach (var (axis, binning) in setup.Axes.OfVariable.Index())
        {
            Array.Resize(ref SlotsOf(lined, axis), lined.Rows.Length);
            var slots = SlotsOf(lined, axis);
            for (var track = 0; track < lined.Length; track++)
            {
                slots[track] = track < period
                    ? (byte)(binning.Find(columns.CoordinateOf(track)) + 1)
                    : slots[track - period];
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    public void Count(in PairTile tile, bool isExchanged, Collector into)
    {
        if (tile.IsOneEvent)
        {
            CountWithinEvent(tile, isExchanged, into.Cells);
            return;
        }

        Fill(_ofFirsts, isExchanged ? tile.Columns : tile.Rows, axis: 0);
        Fill(_ofSeconds, isExchanged ? tile.Rows : tile.Columns, axis: 1);
        AddProduct(into.Cells);
    }

    [MethodImpl(Compile.Inline)]
    private ref byte[] SlotsOf(LinedUpTracks lined, int axis) =>
        ref _slots[(lined.Set == setup.Particles ? 0 : 2) + axis];

    /// <summary>The pairs within one event are no product, but they are few.</summary>
    [MethodImpl(Compile.Hot)]
    private void CountWithinEvent(in PairTile tile, bool isExchanged, long[] cells)
    {
        var rows = SlotsOf(tile.Rows.Tracks, isExchanged ? 1 : 0);
        var columns = SlotsOf(tile.Rows.Tracks, isExchanged ? 0 : 1);
        var (rowStep, columnStep) = isExchanged ? (1, _ofSeconds.Length) : (_ofSeconds.Length, 1);
        var all = tile.Rows.Tracks.Rows;
        var (start, end, byCharge) = (tile.Columns.Start, tile.Columns.End, _byCharge);
        for (var row = tile.Rows.Start; row < tile.Rows.End; row++)
        {
            var (firstCell, charge) = (rows[row] * rowStep, all[row].Charge);
            for (int column = start, stop = Math.Min(row, end); column < stop; column++)
            {
                cells[firstCell + columns[column] * columnStep] += byCharge ? -charge * all[column].Charge : 1;
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Fill(long[] histogram, in TrackRun run, int axis)
    {
        var slots = SlotsOf(run.Tracks, axis).AsSpan(run.Start, run.Length);
        histogram.AsSpan().Clear();
        if (!_byCharge)
        {
            foreach (var slot in slots)
            {
                histogram[slot]++;
            }

            return;
        }

        // A pair adds minus the product of its charges.
        var sign = axis == 0 ? -1 : 1;
        var rows = run.Rows;
        for (var track = 0; track < slots.Length; track++)
        {
            histogram[slots[track]] += sign * rows[track].Charge;
        }
    }

    /// <summary>Empty rows are added too, which takes less time than a branch that cannot be predicted.</summary>
    [MethodImpl(Compile.Hot)]
    private void AddProduct(long[] cells)
    {
        var seconds = _ofSeconds.AsSpan(1);
        var vectors = seconds.AsVectors();
        for (var first = 1; first < _ofFirsts.Length; first++)
        {
            var count = _ofFirsts[first];
            var row = cells.AsSpan(first * _ofSeconds.Length + 1, seconds.Length);
            var rowVectors = row.AsVectors()[..vectors.Length];
            for (var at = 0; at < vectors.Length; at++)
            {
                rowVectors[at] += vectors[at] * count;
            }

            for (var second = vectors.Length * Vector<long>.Count; second < row.Length; second++)
            {
                row[second] += count * seconds[second];
            }
        }
    }
}
