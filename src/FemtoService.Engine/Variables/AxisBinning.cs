using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Variables;

/// <summary>Finds the bin of a coordinate, or of a function of coordinates. Edges are lowered as cuts are.</summary>
internal sealed class AxisBinning(double[] edges)
{
    private readonly double[] _edges = RoundingMargin.Lower(edges);
    private readonly double _binsPerUnit = (edges.Length - 1) / (edges[^1] - edges[0]);

    public int Bins => _edges.Length - 1;

    /// <summary>The bin that holds a value, or −1 if none does, as for NaN.</summary>
    [MethodImpl(Compile.Inline)]
    public int Find(double value)
    {
        var edges = _edges;
        if (!(value >= edges[0] && value < edges[^1]))
        {
            return -1;
        }

        // With equal bins, this guess is nearly always right.
        var guess = Math.Clamp(double.ConvertToIntegerNative<int>((value - edges[0]) * _binsPerUnit), 0, Bins - 1);
        return value >= edges[guess] && value < edges[guess + 1] ? guess : Search(value);
    }

    private int Search(double value)
    {
        var (low, high) = (0, Bins);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = value >= _edges[middle] ? (middle, high) : (low, middle);
        }

        return low;
    }
}
