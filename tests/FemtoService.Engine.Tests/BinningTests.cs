using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Tests;

/// <summary>A key that a batch does not doubt must be in its true bin, whatever the error within its bounds.</summary>
public class BinningTests
{
    private static readonly Dictionary<string, KeyEdges> Axes = new()
    {
        ["one bin"] = KeyEdges.OfSquares(Equal(1, 0, 1), 3),
        ["equal roots"] = KeyEdges.OfSquares(Equal(100, 0, 2)),
        ["equal roots above 0"] = KeyEdges.OfSquares(Equal(30, 0.05, 0.15), 3),
        ["equal roots just above 0"] = KeyEdges.OfSquares(Equal(10, 0.001, 1)),
        ["the most equal roots"] = KeyEdges.OfSquares(Equal(10_000, 0, 0.7), 3),
        ["narrow roots far from 0"] = KeyEdges.OfSquares(Equal(500, 30, 31)),
        ["tiny roots"] = KeyEdges.OfSquares(Equal(50, 0, 3e-9)),
        ["huge roots"] = KeyEdges.OfSquares(Equal(50, 1e8, 5e8)),
        ["equal values"] = KeyEdges.OfValues(Equal(36, 0, 180), isSigned: false),
        ["equal signed values"] = KeyEdges.OfValues(Equal(20, -5, 3), isSigned: true),
        ["slices in mT"] = KeyEdges.OfSquares([0, 0.2, 0.35, 0.8], 4, least: 0.14),
        ["15 unequal"] = KeyEdges.OfSquares(Unequal(15)),
        ["70 unequal"] = KeyEdges.OfValues(Unequal(70), isSigned: true),
        ["500 unequal"] = KeyEdges.OfSquares(Unequal(500), 3),
        ["200 logarithmic"] = KeyEdges.OfSquares([.. Enumerable.Range(0, 201).Select(edge => Math.Pow(10, edge / 100.0 - 2))]),
        ["40 in two widths"] = KeyEdges.OfValues([.. Equal(20, -1, 0), .. Equal(20, 0, 3)[1..]], isSigned: true),
        ["60 and one for the rest"] = KeyEdges.OfSquares([.. Equal(60, 0, 1), 1000]),
        ["3,000 unequal"] = KeyEdges.OfSquares(Unequal(3000)),
    };

    public static MatrixTheoryData<int, string> Cases => new([128, 256, 512], Axes.Keys);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_key_is_in_its_true_bin_or_in_doubt_at_every_distance_from_every_edge(int bits, string axis)
    {
        KernelCheck.SkipUnlessSupported(bits);
        var edges = Axes[axis];
        var pass = bits switch
        {
            512 => KeyAxis.For<Lanes512>(edges, isFirst: true, isLast: true),
            256 => KeyAxis.For<Lanes256>(edges, isFirst: true, isLast: true),
            _ => KeyAxis.For<Lanes128>(edges, isFirst: true, isLast: true),
        };
        var lanes = bits / 32;
        var finite = Array.FindAll(edges.Thresholds, double.IsFinite);
        var random = new Random(1);
        var (sure, entries) = (0, 0);
        for (var trial = 0; trial < 100; trial++)
        {
            var (keys, slack, cells) = (new float[Batch.MaxVectors * lanes], new float[Batch.MaxVectors * lanes], new float[Batch.MaxVectors * lanes]);
            var doubts = new ushort[Batch.MaxVectors];
            for (var entry = 0; entry < keys.Length; entry++)
            {
                var edge = finite[random.Next(finite.Length)];
                double Scale() => Math.Abs(random.Next(2) == 0 ? edge : finite[^1]) * Math.Pow(10, 1 - 10 * random.NextDouble());
                keys[entry] = (float)(edge + (2 * random.NextDouble() - 1) * Scale());
                slack[entry] = random.Next(3) == 0 ? (float)Scale() : random.Next(100) == 0 ? Precision.Unbounded : 0;
            }

            pass.Subdivide(ref keys.ToArray()[0], keys.Length, ref slack[0], lanes, ref cells[0], doubts);

            for (var entry = 0; entry < keys.Length; entry++, entries++)
            {
                if ((doubts[entry / lanes] >> (entry % lanes) & 1) == 0)
                {
                    var error = slack[entry] + (double)Precision.Relative * Math.Abs(keys[entry]);
                    var slot = BitConverter.SingleToInt32Bits(cells[entry]);
                    Assert.True(slot == SlotOf(keys[entry] - error, edges) && slot == SlotOf(keys[entry] + error, edges), $"{keys[entry]} ± {error}");
                    sure++;
                }
            }
        }

        // Doubting every key would be safe too, but slow.
        Assert.InRange(sure, entries / 4, entries - entries / 10);
    }

    [Theory]
    [InlineData(256, 3)]
    [InlineData(256, 62)]
    [InlineData(512, 31)]
    [InlineData(512, 126)]
    public void A_tally_of_bits_counts_past_its_highest_digit(int bits, int bins)
    {
        KernelCheck.SkipUnlessSupported(bits);
        var grid = new CellGrid([new(Equal(bins, 0, 1))]);
        Assert.NotNull(BitTally.For(new long[grid.Cells], (VectorWidth)bits));
        var collector = new Collector(grid, (VectorWidth)bits);
        var expected = new long[grid.Cells];
        var random = new Random(1);
        for (var batch = 0; batch < 400; batch++)
        {
            // Long runs of one cell make every digit carry.
            var entries = random.Next(Batch.MaxEntries + 1);
            for (var entry = 0; entry < entries; entry++)
            {
                var cell = batch < 200 ? bins : random.Next(grid.Cells);
                System.Runtime.CompilerServices.Unsafe.Add(ref collector.NextCells, entry) = BitConverter.Int32BitsToSingle(cell);
                expected[cell]++;
            }

            collector.Commit(entries);
        }

        Assert.Equal(expected[1..^1], collector.Take().Bins);
        Assert.Equal(new long[bins], collector.Take().Bins);
    }

    private static double[] Equal(int bins, double min, double max) => new AxisSpec { Bins = bins, Min = min, Max = max }.BinEdges();

    private static double[] Unequal(int bins) => [.. Enumerable.Range(0, bins + 1).Select(edge => 2 * Math.Pow((double)edge / bins, 1.5))];

    private static int SlotOf(double key, KeyEdges edges) => Array.BinarySearch(edges.Thresholds, key) is var found && found < 0 ? ~found : found + 1;
}
