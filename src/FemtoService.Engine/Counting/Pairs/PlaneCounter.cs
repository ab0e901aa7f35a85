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
        var (ofRows, ofColumns) = isExchanged ? (_ofSeconds, _ofFirsts) : (_ofFirsts, _ofSeconds);
        var rowAxis = isExchanged ? 1 : 0;
        if (!tile.IsOneEvent)
        {
            Array.Clear(ofRows);
            Array.Clear(ofColumns);
            Add(tile.Rows, rowAxis, ofRows);
            Add(tile.Columns, 1 - rowAxis, ofColumns);
            AddProduct(into.Cells);
            return;
        }

        // The pairs within one event are no product, but they are few.
        var rows = SlotsOf(tile.Rows.Tracks, rowAxis);
        var columns = SlotsOf(tile.Rows.Tracks, 1 - rowAxis);
        var (rowStep, columnStep) = isExchanged ? (1, _ofSeconds.Length) : (_ofSeconds.Length, 1);
        var all = tile.Rows.Tracks.Rows;
        var cells = into.Cells;
        for (var row = tile.Rows.Start; row < tile.Rows.End; row++)
        {
            for (var column = tile.Columns.Start; column < Math.Min(row, tile.Columns.End); column++)
            {
                var weight = _byCharge ? -all[row].Charge * all[column].Charge : 1;
                cells[rows[row] * rowStep + columns[column] * columnStep] += weight;
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private ref byte[] SlotsOf(LinedUpTracks lined, int axis) =>
        ref _slots[(lined.Set == setup.Particles ? 0 : 2) + axis];

    [MethodImpl(Compile.Hot)]
    private void Add(in TrackRun run, int axis, long[] histogram)
    {
        var slots = SlotsOf(run.Tracks, axis).AsSpan(run.Start, run.Length);
        var rows = run.Rows;

        // A pair adds minus the product of its charges.
        var sign = axis == 0 ? -1 : 1;
        for (var track = 0; track < slots.Length; track++)
        {
            histogram[slots[track]] += _byCharge ? sign * rows[track].Charge : 1;
        }
    }

    [MethodImpl(Compile.Hot)]
    private void AddProduct(long[] cells)
    {
        var seconds = _ofSeconds;
        for (var first = 1; first < _ofFirsts.Length; first++)
        {
            if (_ofFirsts[first] is not 0 and var count)
            {
                var row = cells.AsSpan(first * seconds.Length, seconds.Length);
                for (var second = 1; second < row.Length; second++)
                {
                    row[second] += count * seconds[second];
                }
            }
        }
    }
}
