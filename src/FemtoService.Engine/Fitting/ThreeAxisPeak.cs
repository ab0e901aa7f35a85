using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// A Gaussian in the three components of q, averaged over each bin. The reference falls along one axis at a rate that
/// depends on the other two, so each bin has trends of its own. They enter to first order, which keeps a fit fast.
/// </summary>
internal sealed class ThreeAxisPeak
{
    // Across a bin. Beyond this, a linear weight would turn negative at one end.
    private const double SteepestFall = 2;

    private readonly BinBox[] _bins;
    private readonly BinNodes[][] _flat;
    private readonly double[][] _trends;

    public ThreeAxisPeak(BinBox[] bins, double[][] edges, double[] reference)
    {
        _bins = bins;
        _flat = Array.ConvertAll(edges, BinNodes.Flat);
        _trends = [.. edges.Select((_, axis) => TrendsAlong(axis, edges, reference))];
    }

    /// <param name="radii">In fm, for out, side and long.</param>
    public double[] Evaluate(double[] radii)
    {
        var peaks = new double[_bins.Length];
        Array.Fill(peaks, 1);
        foreach (var (axis, radius) in radii.Index())
        {
            double Falloff(double q) => Math.Exp(-Math.Pow(q * radius / Constants.HbarC, 2));
            var means = Array.ConvertAll(_flat[axis], nodes => nodes.Average(Falloff));
            var perTrend = Array.ConvertAll(_flat[axis], nodes => nodes.CovarianceWithQ(Falloff));
            for (var bin = 0; bin < peaks.Length; bin++)
            {
                var place = _bins[bin].Index[axis];
                peaks[bin] *= means[place] + _trends[axis][bin] * perTrend[place];
            }
        }

        return peaks;
    }

    /// <summary>The slope of the logarithm of the reference in each bin, from its neighbors.</summary>
    private double[] TrendsAlong(int axis, double[][] edges, double[] reference)
    {
        var stride = edges[(axis + 1)..].Aggregate(1, (bins, later) => bins * (later.Length - 1));
        double Width(int bin) => _bins[bin].High[axis] - _bins[bin].Low[axis];
        double Center(int bin) => _bins[bin].Low[axis] + Width(bin) / 2;
        double Level(int bin) => Math.Log(reference[bin] / Width(bin));

        double Trend(BinBox box, int bin)
        {
            var below = box.Index[axis] > 0 && reference[bin - stride] > 0 ? bin - stride : bin;
            var above = box.High[axis] < edges[axis][^1] && reference[bin + stride] > 0 ? bin + stride : bin;

            // The size of a component is even about zero, so the first bin's lower neighbor is its mirror image.
            var from = box.Low[axis] == 0 ? -Center(bin) : Center(below);
            var trend = (Level(above) - Level(below)) / (Center(above) - from);
            var steepest = SteepestFall / Width(bin);
            return double.IsFinite(trend) ? Math.Clamp(trend, -steepest, steepest) : 0;
        }

        return [.. _bins.Select(Trend)];
    }
}
