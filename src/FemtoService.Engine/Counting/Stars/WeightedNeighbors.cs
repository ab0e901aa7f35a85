using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Stars;

/// <summary>
/// A table of the summed weights of single neighbors, of twos and of threes. Every sum runs in the order of the tracks,
/// and each center's stars are rounded by themselves, so no result depends on the vectors or the shards.
/// </summary>
internal sealed class WeightedNeighbors : NeighborTable
{
    private readonly double[] _values;

    // For each cell: the sums over its own neighbors alone.
    private readonly (double Ones, double Twos, double Threes)[] _cells;

    public WeightedNeighbors(int edges, int species, int lags)
        : base(edges, species, lags, choices: 3)
    {
        _values = NewValues<double>(this);
        _cells = new (double, double, double)[PerChoice];
    }

    public override void Clear() => Array.Clear(_cells);

    [MethodImpl(Compile.Leaf)]
    public override void Add(ReadOnlySpan<int> cells, ReadOnlySpan<float> weights, bool arePartners)
    {
        var own = _cells.AsSpan(arePartners ? PerSpecies : 0, PerSpecies);
        weights = weights[..cells.Length];
        for (var entry = 0; entry < cells.Length; entry++)
        {
            ref var cell = ref own[cells[entry]];
            var (weight, ones, twos) = ((double)weights[entry], cell.Ones, cell.Twos);
            cell.Ones = ones + weight;
            cell.Twos = twos + ones * weight;
            cell.Threes += twos * weight;
        }
    }

    [MethodImpl(Compile.Leaf)]
    public override void Complete()
    {
        var (perChoice, rowLength, edges) = (PerChoice, RowLength, Edges);
        for (var row = 0; row < perChoice; row += rowLength)
        {
            var cells = _cells.AsSpan(row, edges);
            var ofOnes = _values.AsSpan(rowLength + row, cells.Length);
            var ofTwos = _values.AsSpan(rowLength + perChoice + row, cells.Length);
            var ofThrees = _values.AsSpan(rowLength + 2 * perChoice + row, cells.Length);
            double ones = 0, twos = 0, threes = 0;
            for (var edge = 0; edge < cells.Length; edge++)
            {
                ref readonly var cell = ref cells[edge];
                ofThrees[edge] = threes += cell.Threes + (cell.Twos * ones + cell.Ones * twos);
                ofTwos[edge] = twos += cell.Twos + cell.Ones * ones;
                ofOnes[edge] = ones += cell.Ones;
            }
        }
    }

    [MethodImpl(Compile.Leaf)]
    public override void AddStars(StarShapes shapes, double factor, long[] belowEdges)
    {
        var (values, factors) = (_values, shapes.Factors);
        var eventWeights = shapes.EventWeights.AsSpan(0, factors.Length);
        var sums = belowEdges.AsVectors();
        for (var at = 0; at < sums.Length; at++)
        {
            var (sum, edge) = (Vector<double>.Zero, at * Vector<double>.Count);
            for (var shape = 0; shape < factors.Length; shape++)
            {
                var (first, second, third) = factors[shape];
                sum += new Vector<double>(values, first + edge) * new Vector<double>(values, second + edge)
                    * (new Vector<double>(values, third + edge) * eventWeights[shape]);
            }

            sums[at] += Vector.ConvertToInt64Native(Vector.Round(sum * factor));
        }
    }
}
