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
    [MethodImpl(Compile.Hot)]
    public CellGrid(AxisBinning[] axes)
    {
        _axes = axes;
        CellOfBin = axes.Aggregate<AxisBinning, int[]>([0], Subdivide);
        BinOfCell = new int[axes.Aggregate(0, (last, axis) => (last + 1) * (axis.Bins + 1)) + 1];
        Array.Fill(BinOfCell, -1);
        for (var bin = 0; bin < Bins; bin++)
        {
            BinOfCell[CellOfBin[bin]] = bin;
        }
    }

    public int Cells => BinOfCell.Length;

    public int Bins => CellOfBin.Length;

    public int[] CellOfBin { get; }

    /// <summary>−1 for a spare cell.</summary>
    public int[] BinOfCell { get; }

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

    [MethodImpl(Compile.Hot)]
    private static int[] Subdivide(int[] cells, AxisBinning axis)
    {
        var finer = new int[cells.Length * axis.Bins];
        for (var row = 0; row < cells.Length; row++)
        {
            for (var bin = 0; bin < axis.Bins; bin++)
            {
                finer[row * axis.Bins + bin] = cells[row] * (axis.Bins + 1) + bin + 1;
            }
        }

        return finer;
    }
}
