namespace FemtoService.Settings;

/// <summary>The "Femto:Limits" settings.</summary>
internal sealed record ServiceLimits
{
    private const int DefaultQueuedJobs = 200;
    private const int DefaultRequestsPerMinute = 12_000;

    /// <summary>One request's body, and the events of one simulation.</summary>
    public long MaxUploadBytes { get; init; } = 100_000_000_000;

    /// <summary>The largest JSON body.</summary>
    public int MaxSpecBytes { get; init; } = 1 << 20;

    /// <summary>The most bins in one observable, over all its axes and slices.</summary>
    public int MaxBins { get; init; } = 200_000;

    public long MaxStoredCells { get; init; } = 1_000_000_000;

    public long MaxCombinations { get; init; } = 10_000_000_000_000_000;

    /// <summary>Those that no distant pair or triplet rules out. The default takes several hours of one core.</summary>
    public long MaxQuadruplets { get; init; } = 100_000_000_000_000;

    /// <summary>The unfinished datasets and analyses of one key.</summary>
    public int? MaxQueuedJobs { get; init; }

    public int? MaxRequestsPerMinute { get; init; }

    /// <summary>The heavy queries that one process works on at once. Each holds a database connection.</summary>
    public int MaxRunningQueries { get; init; } = Math.Clamp(Environment.ProcessorCount / 2, 2, 4);

    /// <summary>The heavy queries of one key that may wait for their turn.</summary>
    public int MaxWaitingQueries { get; init; } = 32;

    /// <summary>The memory of all running queries. The rest of what the process may use is left to its jobs.</summary>
    public long MaxQueryBytes { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 2;

    /// <summary>How long an upload may send nothing, as one piped from a generator does while that starts.</summary>
    public int MaxUploadSilenceSeconds { get; init; } = 3600;

    /// <summary>Follows a refusal, so that the user knows what to ask the operator for.</summary>
    public static string Hint(string setting) => $"The limit is the service's setting Femto:Limits:{setting}.";

    // Without keys there is one user, on their own machine, who is limited only if they ask to be.
    public int? QueuedJobs(bool hasKey) => MaxQueuedJobs ?? (hasKey ? DefaultQueuedJobs : null);

    public int? RequestsPerMinute(bool hasKey) => MaxRequestsPerMinute ?? (hasKey ? DefaultRequestsPerMinute : null);
}
