namespace FemtoService.Engine.InMemory;

/// <summary>A quantity and its standard error in each bin, at fixed N or averaged over a range.</summary>
public sealed class BinnedResult
{
    internal BinnedResult(long events, double[][] edges, double?[] values, double?[] errors)
    {
        Events = events;
        Edges = edges;
        Values = values;
        Errors = errors;
    }

    /// <summary>The number of events behind it.</summary>
    public long Events { get; }

    /// <summary>The bin edges of each axis. With several axes, bins are row-major.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Edges { get; }

    /// <summary>The value in each bin; null where it is undefined.</summary>
    public IReadOnlyList<double?> Values { get; }

    /// <summary>
    /// From the jackknife, or for cumulants with a buffer the product counters; null where there is none.
    /// </summary>
    public IReadOnlyList<double?> Errors { get; }
}
