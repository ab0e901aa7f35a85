using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.InMemory;

/// <summary>A quantity and its standard error in each bin, at fixed N or averaged over a range.</summary>
public sealed class BinnedResult
{
    internal BinnedResult(CoveredRange range, double[][] edges, double?[] values, double?[] errors)
    {
        Events = range.Events;
        EffectiveEvents = range.Weights.EffectiveEvents;
        Edges = edges;
        Values = values;
        Errors = errors;
    }

    /// <summary>The number of events behind it.</summary>
    public long Events { get; }

    /// <summary>(ΣW)² / ΣW² of their weights; without any, their number.</summary>
    public double EffectiveEvents { get; }

    /// <summary>The bin edges of each axis. With several axes, bins are row-major.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Edges { get; }

    /// <summary>The value in each bin; null where it is undefined.</summary>
    public IReadOnlyList<double?> Values { get; }

    /// <summary>
    /// From the jackknife, or for cumulants with a buffer the product counters; null where there is none.
    /// </summary>
    public IReadOnlyList<double?> Errors { get; }
}
