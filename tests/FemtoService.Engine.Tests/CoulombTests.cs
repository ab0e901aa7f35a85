using System.Globalization;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Tests;

public class CoulombTests
{
    private const double HbarC = 0.1973269804;

    private static List<(CoulombPair Pair, double Alpha, double Radius, double Q, double C, double K)> Golden =>
    [
        .. from line in File.ReadLines(Path.Combine(AppContext.BaseDirectory, "coulomb.csv")).Skip(1)
           let cells = line.Split(',')
           let numbers = cells[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
           let pair = cells[0] switch { "pi+pi+" => PairOf("pi+", null), "K+K+" => PairOf("K+", null), _ => PairOf("pi+", "pi-") }
           select (pair, numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]),
    ];

    internal static CoulombPair PairOf(string species, string? partner, double? mass = null) => CoulombPair.Of(
        new()
        {
            Name = "x",
            Variable = new InvariantQ(),
            Particles = new() { Species = [species], Mass = mass },
            Partners = partner is null ? null : new() { Species = [partner] },
        },
        new())!;

    [Fact]
    public void The_integral_gives_the_golden_table()
    {
        Assert.Equal(288, Golden.Count);
        Assert.All(Golden, row => Assert.Equal(
            row.C,
            row.Pair.Gamow(row.Q) * new CoulombIntegral(row.Pair.EtaTimesQ / row.Q, row.Pair.AreIdentical).OverGamow(row.Q * row.Radius / HbarC, row.Alpha),
            tolerance: 1e-6));
    }

    // Each bin is one node, so this is the model itself, through its grid.
    [Fact]
    public void The_model_of_a_fit_gives_the_golden_table() => Assert.All(Golden.GroupBy(row => row.Pair), rows =>
    {
        var model = new OneAxisModel([.. rows.Select(row => new BinNodes([row.Q], [1]))], order: 2, new(rows.Key, IsOfPoint: false));
        var values = new double[rows.Count()];
        Assert.All(rows.Index(), each =>
        {
            var (_, alpha, radius, _, c, _) = each.Item;
            model.Evaluate(new(Lambda: 0.6, new(radius, radius, radius, alpha), Norm: 0.9, default), values);
            Assert.Equal(c, (values[each.Index] / 0.9 - 0.4) / 0.6, tolerance: 1e-5);
        });
    });

    [Theory]
    [InlineData("pi+", null)]
    [InlineData("K+", "K-")]
    public void Below_its_grid_the_factor_goes_on_smoothly(string species, string? partner)
    {
        var pair = PairOf(species, partner);
        var grid = new CoulombGrid(pair, highestQ: 0.1);
        var table = grid.Table(radius: 5, alpha: 2);

        double[] shares = [1e-9, 0.3, 0.45, 0.6];
        var ratios = Array.ConvertAll(shares, share => grid.InterpolationAt(share * Math.Abs(pair.EtaTimesQ))(table));

        Assert.All(ratios, ratio => Assert.InRange(ratio / ratios[0], 0.995, 1.005));
    }

    // At rest, a sphere in three axes is the sphere in Q. With a boost, it is one that is shorter outward by γ.
    [Theory]
    [InlineData(1, 2)]
    [InlineData(2.4, 2)]
    [InlineData(2.4, 1.2)]
    public void Three_axes_have_the_factor_of_the_sphere_in_the_rest_frame(double gamma, double alpha)
    {
        const double Half = 1e-5;
        var rows = Golden.FindAll(row => row.Pair == PairOf("pi+", null) && row.Alpha == alpha && row.Radius == 6);

        Assert.All(rows, row =>
        {
            double[][] edges = [.. new[] { gamma * 2 / 3, 2.0 / 3, 1.0 / 3 }.Select(share => new[] { share * row.Q - Half, share * row.Q + Half })];
            var values = new double[1];
            new ThreeAxisModel(new(edges, [1]), new(row.Pair, IsOfPoint: false), [gamma], minQ: 0)
                .Evaluate(new(Lambda: 1, new(6 / gamma, 6, 6, alpha), Norm: 1, default), values);
            Assert.Equal(row.C, values[0], tolerance: 5e-4);
        });
    }
}
