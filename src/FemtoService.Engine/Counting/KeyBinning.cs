using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting;

/// <summary>
/// Bins a variable by its key (Q² for Q). Each edge becomes a threshold, the smallest key whose value reaches it in
/// floating point, so the bins are exactly those of the value itself.
/// </summary>
internal sealed class KeyBinning
{
    private const int CellsPerBin = 64;

    private readonly double[] _thresholds;
    private readonly double _cellsPerKey;
    private readonly EqualBins? _equalBins;

    // For each of many equal cells of the key, how many thresholds lie in earlier cells.
    private readonly ushort[] _passedBeforeCell;

    public KeyBinning(double[] edges, Func<double, double> valueOf)
    {
        _thresholds = Array.ConvertAll(edges, edge => SmallestKeyReaching(edge, valueOf));
        // An axis that ends below every value still needs a table.
        _thresholds[^1] = Math.Max(_thresholds[^1], double.Epsilon);
        _equalBins = EqualBins.For(_thresholds);
        _cellsPerKey = Math.Min(Math.Clamp(CellsPerBin * edges.Length, 1 << 12, 1 << 16) / Limit, double.MaxValue);
        _passedBeforeCell = new ushort[Cell(Math.BitDecrement(Limit)) + 1];
        var passed = 0;
        for (var cell = 0; cell < _passedBeforeCell.Length; cell++)
        {
            while (passed < Bins && Cell(_thresholds[passed]) < cell)
            {
                passed++;
            }

            _passedBeforeCell[cell] = checked((ushort)passed);
        }
    }

    public int Bins => _thresholds.Length - 1;

    /// <summary>The smallest key beyond the last bin.</summary>
    public double Limit => _thresholds[^1];

    /// <summary>Counts keys in [0, Limit). Slot 0 takes those below the first bin, and slot b + 1 is bin b.</summary>
    [MethodImpl(Compile.Hot)]
    public void Fill(ReadOnlySpan<double> keys, long[] slots)
    {
        while (_equalBins is not null && keys.Length > Vector<int>.Count)
        {
            keys = keys[_equalBins.Fill(keys, slots)..];
            var doubtful = Math.Min(Vector<int>.Count, keys.Length);
            FillByTable(keys[..doubtful], slots);
            keys = keys[doubtful..];
        }

        FillByTable(keys, slots);
    }

    /// <summary>The bin of a key that is not negative; −1 if it is in none.</summary>
    public int Find(double key)
    {
        var cell = 0;
        Subdivide(new Span<int>(ref cell), new ReadOnlySpan<double>(in key));
        return Math.Max(cell, -1);
    }

    /// <summary>Takes row-major cells one axis further. A cell is negative once any of its keys is in no bin.</summary>
    [MethodImpl(Compile.Leaf)]
    public void Subdivide(Span<int> cells, ReadOnlySpan<double> keys)
    {
        var thresholds = _thresholds;
        var passedBeforeCell = _passedBeforeCell;
        var cellsPerKey = _cellsPerKey;
        var bins = Bins;
        var limit = Limit;
        var last = Math.BitDecrement(Limit);
        for (var entry = 0; entry < keys.Length; entry++)
        {
            // Without a branch on the range, which would be a coin toss.
            var isBelow = keys[entry] < limit ? 1 : 0;
            var key = double.MinNumber(keys[entry], last);
            int slot = passedBeforeCell[Cell(key, cellsPerKey)];
            while (key >= thresholds[slot])
            {
                slot++;
            }

            var bin = slot * isBelow - 1;
            cells[entry] = (cells[entry] * bins + bin) | (bin >> 31);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void FillByTable(ReadOnlySpan<double> keys, long[] slots)
    {
        var thresholds = _thresholds;
        var passedBeforeCell = _passedBeforeCell;
        var cellsPerKey = _cellsPerKey;
        foreach (var key in keys)
        {
            int slot = passedBeforeCell[Cell(key, cellsPerKey)];
            while (key >= thresholds[slot])
            {
                slot++;
            }

            slots[slot]++;
        }
    }

    private static int Cell(double key, double cellsPerKey) => double.ConvertToIntegerNative<int>(key * cellsPerKey);

    // Non-negative doubles are ordered as their bits, so this bisects over every one of them.
    private static double SmallestKeyReaching(double edge, Func<double, double> valueOf)
    {
        var (low, high) = (0L, BitConverter.DoubleToInt64Bits(double.MaxValue));
        while (low < high)
        {
            var middle = low + (high - low) / 2;
            (low, high) = valueOf(BitConverter.Int64BitsToDouble(middle)) >= edge ? (low, middle) : (middle + 1, high);
        }

        return BitConverter.Int64BitsToDouble(low);
    }

    private int Cell(double key) => Cell(key, _cellsPerKey);
}
