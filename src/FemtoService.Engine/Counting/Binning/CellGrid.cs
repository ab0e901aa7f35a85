using System.Runtime.CompilerServices;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>
/// Numbers an observable's bins as cells, with spare cells between them for what is in no bin. On each axis, slot 0 is
/// below the first bin and slot b + 1 is bin b. The slot above the last bin is slot 0 of the next row. So any
/// combination has a cell, and the kernels need not test the range.
/// </summary>
internal sealed class CellGrid
{
    /// <summary>A cell that is no bin.</summary>
    public const int Outside = 0;

    private readonly AxisBinning[] _axes;

    /// <param name="axes">With that of the slices first.</param>
    public CellGrid(AxisBinning[] axes)
    {
        _axes = axes;
        Cells = axes.Aggregate(0, (last, axis) => (last + 1) * (axis.Bins + 1)) + 1;
        RowLength = axes[^1].Bins;
        int[] rows = [0];
        foreach (var axis in axes[..^1])
        {
            rows = [.. rows.SelectMany(row => Enumerable.Range(row * (axis.Bins + 1) + 1, axis.Bins))];
        }

        RowStarts = Array.ConvertAll(rows, row => row * (RowLength + 1) + 1);
    }

    public int Cells { get; }

    public int Bins => RowStarts.Length * RowLength;

    /// <summary>The bins of the last axis, which are consecutive cells.</summary>
    public int RowLength { get; }

    /// <summary>The first cell of each such row, in the order of the bins.</summary>
    public int[] RowStarts { get; }

    /// <summary>The cell of a combination with a value for each axis.</summary>
    [MethodImpl(Compile.Hot)]
    public int CellOf(ReadOnlySpan<double> values)
    {
        var cell = 0;
        for (var axis = 0; axis < _axes.Length; axis++)
        {
            var bin = _axes[axis].Find(values[axis]);
            if (bin < 0)
            {
                return Outside;
            }

            cell = cell * (_axes[axis].Bins + 1) + bin + 1;
        }

        return cell;
    }
}
