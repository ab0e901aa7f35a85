using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Errors;

/// <summary>The variance of the events' mean weight, and its covariance with κ per event in each bin.</summary>
internal sealed class WeightCovariances(int bins)
{
    private readonly double[] _withCumulant = new double[bins];
    private double _variance;

    [MethodImpl(Compile.Hot)]
    public void Add(Deviation deviation)
    {
        var weighted = deviation.Weight * deviation.MeanEventWeight;
        _variance += deviation.FirstBin == 0 ? weighted * deviation.MeanEventWeight : 0;
        for (var at = 0; at < deviation.Bins && weighted != 0; at++)
        {
            _withCumulant[deviation.FirstBin + at] += weighted * deviation.Cumulant[at];
        }
    }

    public void Add(double weight, WeightCovariances other)
    {
        _variance += weight * other._variance;
        for (var bin = 0; bin < bins; bin++)
        {
            _withCumulant[bin] += weight * other._withCumulant[bin];
        }
    }

    /// <summary>What dividing by the mean weight adds to the variance of κ per event, to first order.</summary>
    /// <param name="bin">The bin's index.</param>
    /// <param name="cumulant">κ after that division.</param>
    public double AddedVariance(int bin, double cumulant) => cumulant * (cumulant * _variance - 2 * _withCumulant[bin]);
}
