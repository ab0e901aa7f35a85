using FemtoService.Engine.Cumulants;
using MathNet.Numerics.Integration;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// Points that average a function over each bin of three axes, weighted by the trends of the reference. Bins near
/// q = 0 get more, since the Coulomb factor and a Lévy peak have a cusp there.
/// </summary>
internal sealed class ThreeAxisNodes
{
    private static readonly GaussLegendreRule AtOrigin = new(0, 1, 8);
    private static readonly GaussLegendreRule Near = new(0, 1, 4);
    private static readonly GaussLegendreRule Far = new(0, 1, 2);

    public ThreeAxisNodes(double[][] edges, double[] reference)
    {
        var boxes = BinBox.All(edges);
        double[][] trends = [.. edges.Select((_, axis) => ThreeAxisPeak.TrendsAlong(axis, edges, reference).ToArray())];
        Starts = new int[boxes.Count + 1];
        foreach (var (bin, box) in boxes.Index())
        {
            Starts[bin + 1] = Starts[bin] + (int)Math.Pow(RuleFor(box).Order, 3);
        }

        double[] PerNode() => new double[Vectors.Padded(Starts[^1])];
        (OutSquared, SideSquared, LongSquared, Weights) = (PerNode(), PerNode(), PerNode(), PerNode());
        foreach (var (bin, box) in boxes.Index())
        {
            var (rule, node) = (RuleFor(box), Starts[bin]);
            (double Square, double Weight)[] Along(int axis) =>
            [
                .. rule.Abscissas.Zip(rule.Weights, (place, weight) => (
                    Math.Pow(double.Lerp(box.Low[axis], box.High[axis], place), 2),
                    weight * (1 + trends[axis][bin] * (place - 0.5) * (box.High[axis] - box.Low[axis])))),
            ];

            var (sideward, along) = (Along(1), Along(2));
            foreach (var (x, y, z) in from x in Along(0) from y in sideward from z in along select (x, y, z))
            {
                (OutSquared[node], SideSquared[node], LongSquared[node]) = (x.Square, y.Square, z.Square);
                Weights[node++] = x.Weight * y.Weight * z.Weight;
            }
        }
    }

    /// <summary>Where each bin's nodes start, and where the last end.</summary>
    public int[] Starts { get; }

    public double[] OutSquared { get; }

    public double[] SideSquared { get; }

    public double[] LongSquared { get; }

    /// <summary>Those of a bin sum to 1.</summary>
    public double[] Weights { get; }

    /// <summary>A node's Q, for pairs that move outward with a Lorentz factor. At 1, it is the length of q.</summary>
    public double QOf(int node, double gamma) =>
        Math.Sqrt(OutSquared[node] / (gamma * gamma) + SideSquared[node] + LongSquared[node]);

    /// <summary>For each bin, the sum of its nodes' terms.</summary>
    public double[] SumsOf(double[] terms)
    {
        var sums = new double[Starts.Length - 1];
        for (int bin = 0, node = 0; bin < sums.Length; bin++)
        {
            for (; node < Starts[bin + 1]; node++)
            {
                sums[bin] += terms[node];
            }
        }

        return sums;
    }

    private static GaussLegendreRule RuleFor(BinBox box)
    {
        var distanceSquared = box.Low.Sum(low => low * low);
        var diagonalSquared = box.High.Zip(box.Low, (high, low) => (high - low) * (high - low)).Sum();
        return distanceSquared == 0 ? AtOrigin : distanceSquared < 4 * diagonalSquared ? Near : Far;
    }
}
