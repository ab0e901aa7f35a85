using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Tests;

public class BinningTests
{
    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(100, 0, 2)]
    [InlineData(30, 0.05, 0.15)]
    [InlineData(10_000, 0, 0.7)]
    [InlineData(500, 30, 31)]
    [InlineData(50, 0, 3e-9)]
    [InlineData(50, 1e8, 5e8)]
    public void Equal_bins_are_exact_at_every_distance_from_every_edge(int bins, double min, double max)
    {
        var edges = new AxisSpec { Bins = bins, Min = min, Max = max }.BinEdges();
        var binning = new KeyBinning(edges, key => Math.Sqrt(key / 3));
        Assert.NotNull(EqualBins.For(Array.ConvertAll(edges, edge => 3 * edge * edge)));
        var (expected, actual) = (new long[bins + 1], new long[bins + 1]);

        // A whole vector of each key, so that no doubtful neighbor sends it to the exact path.
        var random = new Random(1);
        for (var trial = 0; trial < 100_000; trial++)
        {
            var value = edges[random.Next(edges.Length)] + (2 * random.NextDouble() - 1) * max * Math.Pow(10, -random.Next(1, 11));
            var key = 3 * value * value;
            if (key < binning.Limit)
            {
                var found = Array.BinarySearch(edges, Math.Sqrt(key / 3));
                expected[found < 0 ? ~found : found + 1] += 17;
                binning.Fill([.. Enumerable.Repeat(key, 17)], actual);
            }
        }

        Assert.Equal(expected, actual);
    }
}
