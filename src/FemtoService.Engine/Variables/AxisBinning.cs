using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Variables;

/// <summary>Finds the bin of a value, in double precision.</summary>
internal sealed class AxisBinning(double[] edges)
{
    private readonly double _binsPerUnit = (edges.Length - 1) / (edges[^1] - edges[0]);

    public double[] Edges => edges;

    public int Bins => edges.Length - 1;

    /// <summary>For a coordinate, or a function of coordinates. The edges are lowered as cuts are.</summary>
    public static AxisBinning Lowered(double[] edges) => new(RoundingMargin.Lower(edges));

    /// <summary>The bin that holds a value, or −1 if none does, as for NaN.</summary>
    [MethodImpl(Compile.Inline)]
    public int Find(double value)
    {
        if (!(value >= edges[0] && value < edges[^1]))
        {
            return -1;
        }

        // With equal bins, this guess is nearly always right.
        var guess = Math.Clamp(double.ConvertToIntegerNative<int>((value - edges[0]) * _binsPerUnit), 0, Bins - 1);
        return value >= edges[guess] && value < edges[guess + 1] ? guess : Search(value);
    }

    /// <summary>The number of edges that a value has reached.</summary>
    public int SlotOf(double value) => Find(value) is >= 0 and var bin ? bin + 1 : value < edges[0] ? 0 : Bins + 1;

    private int Search(double value)
    {
        var (low, high) = (0, Bins);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = value >= edges[middle] ? (middle, high) : (low, middle);
        }

        return low;
    }
}
