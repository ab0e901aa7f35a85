using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Stars;

/// <summary>The shapes of one term's stars, for centers of one species.</summary>
internal sealed class StarShapes(TermShape[] shapes, NeighborTable table)
{
    // For each shape, the other events that it takes tracks from.
    private readonly int[][] _offsets =
        Array.ConvertAll(shapes, shape => shape.Parts.Select(part => part.Offset).Except([0]).ToArray());

    public TermShape[] Shapes => shapes;

    /// <summary>For each shape, where its three factors begin in the table.</summary>
    public (int, int, int)[] Factors { get; } = Array.ConvertAll(shapes, table.FactorsOf);

    /// <summary>For each shape, the product of the weights of its other events, as last set.</summary>
    public double[] EventWeights { get; } = new double[shapes.Length];

    [MethodImpl(Compile.Hot)]
    public void WeighAround(Lineup lineup, int position)
    {
        for (var shape = 0; shape < _offsets.Length; shape++)
        {
            EventWeights[shape] = 1;
            foreach (var offset in _offsets[shape])
            {
                EventWeights[shape] *= lineup.WeightAt(position + offset);
            }
        }
    }
}
