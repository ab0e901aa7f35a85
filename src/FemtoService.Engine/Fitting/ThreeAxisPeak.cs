using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// A Gaussian in the three components of q, averaged over each bin. The reference falls along one axis at a rate that
/// depends on the other two, so each bin has trends of its own. They enter to first order, which keeps a fit fast.
/// </summary>
internal sealed class ThreeAxisPeak : IBinnedModel
{
    // Across a bin. Beyond this, a linear weight would turn negative at one end.
    private const double SteepestFall = 2;

    private readonly BinNodes[][] _flat;
    private readonly double[][] _trends;
    private readonly double[] _paddedValues;

    public ThreeAxisPeak(double[][] edges, double[] reference)
    {
        _flat = Array.ConvertAll(edges, BinNodes.Flat);
        _trends = [.. edges.Select((_, axis) => PaddedCopy(TrendsAlong(axis, edges, reference)))];
        _paddedValues = new double[_trends[0].Length];
    }

    /// <summary>Only for a Gaussian without a background.</summary>
    public void Evaluate(ModelValues at, double[] values) =>
        Evaluate([at.Source.Out, at.Source.Side, at.Source.Long], floor: at.Norm, height: at.Norm * at.Lambda, values);

    /// <summary>Writes floor + height × the Gaussian, for every bin.</summary>
    /// <param name="radii">In fm, for out, side and long.</param>
    /// <param name="floor">The value far from the peak.</param>
    /// <param name="height">What the peak adds at q = 0.</param>
    /// <param name="values">Receives the values.</param>
    [MethodImpl(Compile.Hot)]
    public void Evaluate(double[] radii, double floor, double height, double[] values)
    {
        var sideward = Profile(1, radii[1]);
        var along = Profile(2, radii[2]);
        var longMeans = PaddedCopy(along.Select(each => each.Mean)).AsVectors();
        var perLongTrends = PaddedCopy(along.Select(each => each.PerTrend)).AsVectors();
        var (outTrends, sideTrends, longTrends, padded) = (_trends[0], _trends[1], _trends[2], _paddedValues);

        // The last vector of a row runs on into the next row, which then overwrites it.
        var row = 0;
        foreach (var (outMean, perOutTrend) in Profile(0, radii[0]))
        {
            foreach (var (sideMean, perSideTrend) in sideward)
            {
                for (var at = 0; at * Vector<double>.Count < along.Length; at++)
                {
                    var bin = row + at * Vector<double>.Count;
                    var peak = (Vector.Create(outMean) + new Vector<double>(outTrends, bin) * perOutTrend)
                        * (Vector.Create(sideMean) + new Vector<double>(sideTrends, bin) * perSideTrend)
                        * (longMeans[at] + new Vector<double>(longTrends, bin) * perLongTrends[at]);
                    (Vector.Create(floor) + height * peak).CopyTo(padded, bin);
                }

                row += along.Length;
            }
        }

        padded.AsSpan(0, values.Length).CopyTo(values);
    }

    private static double[] PaddedCopy(IEnumerable<double> values) => [.. values, .. new double[Vector<double>.Count]];

    /// <summary>The slope of the logarithm of the reference in each bin, from its neighbors.</summary>
    public static IEnumerable<double> TrendsAlong(int axis, double[][] edges, double[] reference)
    {
        var own = edges[axis];
        var stride = edges[(axis + 1)..].Aggregate(1, (bins, later) => bins * (later.Length - 1));
        int Place(int bin) => bin / stride % (own.Length - 1);
        double Width(int bin) => own[Place(bin) + 1] - own[Place(bin)];
        double Center(int bin) => own[Place(bin)] + Width(bin) / 2;
        double Level(int bin) => Math.Log(reference[bin] / Width(bin));

        double Trend(int bin)
        {
            var below = Place(bin) > 0 && reference[bin - stride] > 0 ? bin - stride : bin;
            var above = Place(bin) < own.Length - 2 && reference[bin + stride] > 0 ? bin + stride : bin;

            // The size of a component is even about zero, so the first bin's lower neighbor is its mirror image.
            var from = own[Place(bin)] == 0 ? -Center(bin) : Center(below);
            var trend = (Level(above) - Level(below)) / (Center(above) - from);
            var steepest = SteepestFall / Width(bin);
            return double.IsFinite(trend) ? Math.Clamp(trend, -steepest, steepest) : 0;
        }

        return Enumerable.Range(0, reference.Length).Select(Trend);
    }

    /// <summary>For each bin of one axis, the Gaussian's flat average, and what a trend of 1 adds to that.</summary>
    private (double Mean, double PerTrend)[] Profile(int axis, double radius)
    {
        var scale = radius / Constants.HbarC;
        return Array.ConvertAll(
            _flat[axis], nodes => nodes.AverageAndCovarianceWithQ(q => Math.Exp(-q * q * scale * scale)));
    }
}
