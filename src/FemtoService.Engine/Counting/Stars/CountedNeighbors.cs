using System.Numerics;
using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;

namespace FemtoService.Engine.Counting.Stars;

/// <summary>A table of plain numbers of neighbors, and of their binomials.</summary>
internal sealed class CountedNeighbors : NeighborTable
{
    // Multiplying by it divides a multiple of 3 exactly, since it is the inverse of 3 modulo 2⁶⁴.
    private const long Third = unchecked((long)0xAAAA_AAAA_AAAA_AAAB);

    private readonly long[] _values;

    public CountedNeighbors(int edges, int species, int lags, int choices)
        : base(edges, species, lags, choices) => _values = NewValues<long>(this);

    public override void Clear() => Array.Clear(_values, RowLength, PerChoice);

    public override void Add(ReadOnlySpan<int> cells, ReadOnlySpan<float> weights, bool arePartners) =>
        Collector.Increment(cells, _values.AsSpan(RowLength + (arePartners ? PerSpecies : 0), PerSpecies));

    [MethodImpl(Compile.Leaf)]
    public override void Complete()
    {
        var (perChoice, rowLength, edges) = (PerChoice, RowLength, Edges);
        for (var row = rowLength; row < rowLength + perChoice; row += rowLength)
        {
            long below = 0;
            foreach (ref var cell in _values.AsSpan(row, edges))
            {
                cell = below += cell;
            }
        }

        var ones = _values.AsSpan(rowLength, perChoice).AsVectors();
        var twos = _values.AsSpan(rowLength + perChoice, perChoice).AsVectors();
        var threes = _values.AsSpan(rowLength + 2 * perChoice, (Choices - 2) * perChoice).AsVectors();
        for (var at = 0; at < ones.Length; at++)
        {
            twos[at] = (ones[at] * (ones[at] - Vector<long>.One)) >>> 1;
        }

        for (var at = 0; at < threes.Length; at++)
        {
            threes[at] = twos[at] * (ones[at] - Vector.Create(2L)) * Vector.Create(Third);
        }
    }

    [MethodImpl(Compile.Leaf)]
    public override void AddStars(StarShapes shapes, double factor, long[] belowEdges)
    {
        var (values, factors) = (_values, shapes.Factors);
        var sums = belowEdges.AsVectors();
        for (var at = 0; at < sums.Length; at++)
        {
            var (sum, edge) = (sums[at], at * Vector<long>.Count);
            foreach (var (first, second, third) in factors)
            {
                sum += new Vector<long>(values, first + edge)
                    * new Vector<long>(values, second + edge)
                    * new Vector<long>(values, third + edge);
            }

            sums[at] = sum;
        }
    }
}
