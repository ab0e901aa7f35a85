using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting;

/// <summary>All axes of an observable whose kernel yields keys. Each has a column of a collector's buffer.</summary>
internal sealed class KeyAxes
{
    private readonly (KeyBinning Binning, int Column)[] _axes;
    private readonly int[] _cells = new int[KeyCollector.Capacity];

    /// <param name="variable">The binning of the variable's axes, which take the first columns.</param>
    /// <param name="slices">The leading axis, if there is one.</param>
    public KeyAxes(KeyBinning[] variable, KeyBinning? slices)
    {
        var own = variable.Select((binning, axis) => (binning, axis * KeyCollector.Stride));
        _axes = [.. slices is null ? own : own.Prepend((slices, KeyCollector.SliceColumn))];
        Limit = variable.Max(axis => axis.Limit);
    }

    /// <summary>A combination with a key of the variable from here upward is in no bin.</summary>
    public double Limit { get; }

    public int Bins => _axes.Aggregate(1, (bins, axis) => bins * axis.Binning.Bins);

    /// <summary>Where the last column starts.</summary>
    public int LastColumn => _axes.Max(axis => axis.Column);

    /// <summary>Counts the first entries of the columns. Slot 0 takes what is in no bin.</summary>
    [MethodImpl(Compile.Hot)]
    public void Fill(double[] columns, int count, long[] slots)
    {
        if (_axes is [var only])
        {
            only.Binning.Fill(columns.AsSpan(0, count), slots);
            return;
        }

        var cells = _cells.AsSpan(0, count);
        cells.Clear();
        foreach (var (binning, column) in _axes)
        {
            binning.Subdivide(cells, columns.AsSpan(column, count));
        }

        foreach (var cell in cells)
        {
            slots[(cell + 1) & ~(cell >> 31)]++;
        }
    }
}
