using MathNet.Numerics;

namespace FemtoService.Engine.Subsamples;

/// <summary>
/// The normalized factorial moments F_r and cumulants K_r of a distribution of n, indexed by r. They are NaN where
/// the mean is 0.
/// </summary>
internal sealed class FactorialMoments
{
    public const int MaxOrder = 6;

    private static readonly double[][] Binomials = ByOrder(n => ByOrder(k => SpecialFunctions.Binomial(n, k)));

    private readonly long _events;
    private readonly (long Events, EventEffect Effect)[] _effects;

    public FactorialMoments(CountDistribution counts)
    {
        var seen = counts.EventsByCount.Index().Where(entry => entry.Item > 0).ToArray();
        _events = counts.Events;
        var raw = ByOrder(order => seen.Sum(entry => entry.Item * Falling(entry.Index, order)) / _events);
        Mean = raw[1];
        Moments = ByOrder(order => raw[order] / Math.Pow(Mean, order));
        Cumulants = Connected(Moments, (cumulants, j, rest) => cumulants[j] * Moments[rest]);
        _effects = Array.ConvertAll(seen, entry => (entry.Item, EffectOf(entry.Index, raw)));
    }

    public double Mean { get; }

    /// <summary>F_r = ⟨n(n−1)…(n−r+1)⟩ / ⟨n⟩^r.</summary>
    public double[] Moments { get; }

    public double[] Cumulants { get; }

    /// <summary>A standard error to first order; null where its variance is not positive.</summary>
    public double? Error(Func<EventEffect, double> effect)
    {
        var squares = _effects.Sum(entry => entry.Events * Math.Pow(effect(entry.Effect), 2));
        return _events > 1 && squares > 0 ? Math.Sqrt(squares / (_events - 1) / _events) : null;
    }

    private static T[] ByOrder<T>(Func<int, T> value) => [.. Enumerable.Range(0, MaxOrder + 1).Select(value)];

    private static double Falling(int n, int order) => order == 0 ? 1 : Math.Max(n, 0) * Falling(n - 1, order - 1);

    /// <summary>K_r = F_r − Σ C(r−1, j−1) K_j F_(r−j), given the product K·F or its derivative.</summary>
    private static double[] Connected(double[] moments, Func<double[], int, int, double> product)
    {
        var cumulants = new double[MaxOrder + 1];
        for (var order = 1; order <= MaxOrder; order++)
        {
            cumulants[order] = moments[order];
            for (var j = 1; j < order; j++)
            {
                cumulants[order] -= Binomials[order - 1][j - 1] * product(cumulants, j, order - j);
            }
        }

        return cumulants;
    }

    private EventEffect EffectOf(int n, double[] raw)
    {
        var moments = ByOrder(order =>
            (Falling(n, order) - raw[order]) / Math.Pow(Mean, order) - order * Moments[order] * (n - Mean) / Mean);
        var cumulants = Connected(moments, (own, j, rest) => own[j] * Moments[rest] + Cumulants[j] * moments[rest]);
        return new EventEffect(n - Mean, moments, cumulants);
    }

    /// <summary>One event's term in each quantity's deviation, which to first order is the mean of these.</summary>
    internal sealed record EventEffect(double Mean, double[] Moments, double[] Cumulants);
}
