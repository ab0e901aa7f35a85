using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Waves;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>One counter while it is being filled.</summary>
internal sealed class Collector
{
    private readonly CellGrid _grid;
    private readonly BitTally? _tally;

    // The cell numbers of a batch's entries, as integers, after those that the tally has yet to take.
    private readonly AlignedFloats _entries;
    private int _waiting;
    private long _total;

    /// <param name="grid">The observable's cells.</param>
    /// <param name="width">The vectors to count with; null if the cells are read too often for that to pay.</param>
    public Collector(CellGrid grid, VectorWidth? width)
    {
        _grid = grid;
        Cells = new long[grid.Cells];
        _tally = width is null ? null : BitTally.For(Cells, width.Value);
        _entries = new(Batch.Stride + (_tally?.EntriesAtOnce ?? 0));
    }

    /// <summary>The count in each cell of the grid. It is complete only after <see cref="Settle"/>.</summary>
    public long[] Cells { get; }

    /// <summary>Null if every combination adds 1.</summary>
    public Weighing? Weighing { get; init; }

    /// <summary>Is given the same combinations, if a wave function applies to any of their tracks.</summary>
    public WaveTally? Waves { get; init; }

    /// <summary>The place of its term among the observable's.</summary>
    public int Term { get; init; }

    /// <summary>What the products of the current tracks' weights are to be multiplied by.</summary>
    public float Factor { get; private set; }

    /// <summary>Where a batch writes the cells of its entries.</summary>
    public ref float NextCells => ref _entries[_waiting];

    /// <summary>Sets the <see cref="Factor"/> for the next combinations, from their other events' weights.</summary>
    [MethodImpl(Compile.Inline)]
    public void Weigh(double ofOtherEvents)
    {
        if (Weighing is not null)
        {
            Factor = (float)Weighing.FactorFor(Term, ofOtherEvents);
        }
    }

    /// <summary>Adds combinations to the total, whether in range or not.</summary>
    public void AddToTotal(long combinations) => _total = checked(_total + combinations);

    /// <summary>Counts the entries that were written at <see cref="NextCells"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public void Commit(int entries)
    {
        _waiting += entries;
        if (_tally is null)
        {
            Settle();
            return;
        }

        // The tally takes whole vectors from the end, so that only a last part of a vector has to move.
        var atOnce = _tally.EntriesAtOnce;
        if (_waiting >= atOnce)
        {
            var wholeVectors = _waiting & -LaneMath.Padding;
            var staying = wholeVectors & (atOnce - 1);
            for (var next = staying; next < wholeVectors; next += atOnce)
            {
                _tally.Add(ref _entries[next]);
            }

            Vector512.LoadUnsafe(ref _entries[wholeVectors]).StoreUnsafe(ref _entries[staying]);
            _waiting -= wholeVectors - staying;
        }
    }

    /// <summary>As <see cref="Commit"/>, with a whole number for each entry to add in place of 1.</summary>
    [MethodImpl(Compile.Inline)]
    public void CommitWeighted(int entries, ref float weights) => Add(Entries(_waiting, entries), ref weights, Cells);

    /// <summary>Adds a whole number to the cell of each entry.</summary>
    [MethodImpl(Compile.Leaf)]
    public static void Add(ReadOnlySpan<int> entries, ref float weights, Span<long> cells)
    {
        var left = entries;
        for (; left.Length >= 4; left = left[4..], weights = ref Unsafe.Add(ref weights, 4))
        {
            cells[left[0]] += float.ConvertToIntegerNative<long>(weights);
            cells[left[1]] += float.ConvertToIntegerNative<long>(Unsafe.Add(ref weights, 1));
            cells[left[2]] += float.ConvertToIntegerNative<long>(Unsafe.Add(ref weights, 2));
            cells[left[3]] += float.ConvertToIntegerNative<long>(Unsafe.Add(ref weights, 3));
        }

        for (var entry = 0; entry < left.Length; entry++)
        {
            cells[left[entry]] += float.ConvertToIntegerNative<long>(Unsafe.Add(ref weights, entry));
        }
    }

    [MethodImpl(Compile.Hot)]
    public void Settle()
    {
        _tally?.Settle();
        Increment(Entries(0, _waiting), Cells);
        _waiting = 0;
    }

    /// <summary>Returns all that was collected, and starts afresh.</summary>
    [MethodImpl(Compile.Hot)]
    public Counter Take()
    {
        Settle();
        var counter = _grid.Bins > Counter.MostPlainBins
            ? new Counter(PackedBins.Take(Cells, (_grid.BinOfCell, _grid.Bins)), _total)
            : new Counter(TakePlainBins(), _total);
        _total = 0;
        return counter;
    }

    [MethodImpl(Compile.Leaf)]
    public static void Increment(ReadOnlySpan<int> entries, Span<long> cells)
    {
        for (; entries.Length >= 4; entries = entries[4..])
        {
            cells[entries[0]]++;
            cells[entries[1]]++;
            cells[entries[2]]++;
            cells[entries[3]]++;
        }

        foreach (var cell in entries)
        {
            cells[cell]++;
        }
    }

    [MethodImpl(Compile.Hot)]
    private long[] TakePlainBins()
    {
        var bins = new long[_grid.Bins];
        for (var bin = 0; bin < bins.Length; bin++)
        {
            bins[bin] = Cells[_grid.CellOfBin[bin]];
        }

        Array.Clear(Cells);
        return bins;
    }

    private Span<int> Entries(int first, int count) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<float, int>(ref _entries[first]), count);
}
