using System.Numerics;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Stars;

/// <summary>
/// For one center: in how many ways one, two or three neighbors can be chosen below each edge, for each species and
/// each event around it. A product of such numbers counts the stars of one shape below each edge. The table has a row
/// of ones, then the rows of single neighbors, those of two, and those of three.
/// </summary>
/// <param name="edges">The number of the axis's edges.</param>
/// <param name="species">1, or 2 with partners.</param>
/// <param name="lags">The events on each side of the center's.</param>
/// <param name="choices">The most neighbors that a star takes from one event.</param>
internal abstract class NeighborTable(int edges, int species, int lags, int choices)
{
    public int Lags => lags;

    public int RowLength { get; } = Vectors.Padded(edges);

    protected int Edges => edges;

    protected int Choices => choices;

    protected int PerSpecies => (2 * lags + 1) * RowLength;

    protected int PerChoice => species * PerSpecies;

    /// <summary>Where the three factors of a shape begin.</summary>
    public (int, int, int) FactorsOf(TermShape shape)
    {
        int RowOf(int arm) => arm < shape.Parts.Length && shape.Parts[arm] is var (arePartners, offset, tracks)
            ? (tracks - 1) * PerChoice + (arePartners ? PerSpecies : 0) + (1 + Lags + offset) * RowLength
            : 0;
        return (RowOf(0), RowOf(1), RowOf(2));
    }

    public abstract void Clear();

    /// <summary>Adds neighbors of one species.</summary>
    /// <param name="cells">Their cells. There is a row for each event, with a cell that ends at each edge.</param>
    /// <param name="weights">Their weights, if the table takes any.</param>
    /// <param name="arePartners">Their species.</param>
    public abstract void Add(ReadOnlySpan<int> cells, ReadOnlySpan<float> weights, bool arePartners);

    /// <summary>To be called once all neighbors are added.</summary>
    public abstract void Complete();

    /// <summary>Adds the stars of some shapes below each edge.</summary>
    /// <param name="shapes">Those of one term.</param>
    /// <param name="factor">With weights, what turns the stars of this center into the term's units.</param>
    /// <param name="belowEdges">The sums.</param>
    public abstract void AddStars(StarShapes shapes, double factor, long[] belowEdges);

    protected static T[] NewValues<T>(NeighborTable table)
        where T : INumber<T>
    {
        var values = new T[table.RowLength + table.Choices * table.PerChoice];
        values.AsSpan(0, table.RowLength).Fill(T.One);
        return values;
    }
}
