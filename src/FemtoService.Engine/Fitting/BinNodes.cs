using FemtoService.Engine.Variables;
using MathNet.Numerics.Integration;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// Points and weights that average a function over one bin, as the measured K does: weighted by the reference density.
/// At low Q that rises so steeply that a flat average would bias λ.
/// </summary>
internal sealed record BinNodes(double[] Points, double[] Weights)
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 16);

    /// <summary>The nodes of each bin of an axis.</summary>
    /// <param name="edges">The bin edges of the axis.</param>
    /// <param name="reference">
    /// The reference in each bin. Its trend within a bin is taken from the neighboring bins.
    /// </param>
    /// <param name="power">The power of the variable with which phase space grows from zero.</param>
    /// <param name="floor">The lowest value that the close-pair cuts leave.</param>
    public static BinNodes[] Of(double[] edges, double[] reference, int power, double floor)
    {
        BinNodes[] phaseSpace = [.. edges.Zip(edges.Skip(1), (low, high) => OfPhaseSpace(low, high, power, floor))];
        double Center(int bin) => phaseSpace[bin].Normalized().Average(point => point);
        double Level(int bin) => Math.Log(reference[bin] / phaseSpace[bin].Weights.Sum());
        int OrSelf(int other, int bin) => other >= 0 && other < reference.Length && reference[other] > 0 ? other : bin;

        return
        [
            .. phaseSpace.Select((nodes, bin) =>
            {
                var (below, above) = (OrSelf(bin - 1, bin), OrSelf(bin + 1, bin));
                var trend = (Level(above) - Level(below)) / (Center(above) - Center(below));
                return nodes.Tilted(double.IsFinite(trend) ? trend : 0).Normalized();
            }),
        ];
    }

    public static BinNodes[] Flat(double[] edges) =>
        [.. edges.Zip(edges.Skip(1), (low, high) => OfPhaseSpace(low, high, power: 0, floor: 0).Normalized())];

    public double Average(Func<double, double> function)
    {
        double sum = 0;
        for (var node = 0; node < Points.Length; node++)
        {
            sum += Weights[node] * function(Points[node]);
        }

        return sum;
    }

    public (double Average, double Covariance) AverageAndCovarianceWithQ(Func<double, double> function)
    {
        double ofFunction = 0, ofQ = 0, ofProduct = 0;
        for (var node = 0; node < Points.Length; node++)
        {
            var weighted = Weights[node] * function(Points[node]);
            ofFunction += weighted;
            ofQ += Weights[node] * Points[node];
            ofProduct += weighted * Points[node];
        }

        return (ofFunction, ofProduct - ofQ * ofFunction);
    }

    private static BinNodes OfPhaseSpace(double low, double high, int power, double floor)
    {
        low = floor < RoundingMargin.Lower(high) ? Math.Max(low, floor) : low;
        var points = Array.ConvertAll(Rule.Abscissas, place => double.Lerp(low, high, place));
        return new(points, [.. points.Zip(Rule.Weights, (q, weight) => weight * (high - low) * Math.Pow(q, power))]);
    }

    // Measured from the higher end, so that no weight overflows.
    private BinNodes Tilted(double trend)
    {
        var peak = trend > 0 ? Points.Max() : Points.Min();
        return this with { Weights = [.. Weights.Zip(Points, (w, point) => w * Math.Exp(trend * (point - peak)))] };
    }

    private BinNodes Normalized()
    {
        var sum = Weights.Sum();
        return this with { Weights = Array.ConvertAll(Weights, weight => weight / sum) };
    }
}
