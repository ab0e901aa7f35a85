namespace FemtoService.Analyses;

/// <summary>What would happen to a request that passes every check.</summary>
internal sealed record AnalysisValidation
{
    /// <summary>The request with all defaults filled in.</summary>
    public required AnalysisRequest Spec { get; init; }

    /// <summary>The size of the work; null while a dataset is still importing.</summary>
    public required WorkEstimate? Estimate { get; init; }

    /// <summary>What to check before submitting it.</summary>
    /// <example>["'pairs': No event has two selected particles, so every bin is 0."]</example>
    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>
/// The size of an analysis with its variations, from up to about a million tracks from all over the sample.
/// </summary>
internal sealed record WorkEstimate
{
    /// <summary>The events in the datasets.</summary>
    /// <example>1000000</example>
    public required long Events { get; init; }

    /// <summary>The events that this estimate has read.</summary>
    /// <example>55000</example>
    public required long EventsRead { get; init; }

    /// <summary>The subsamples. Rare N are missed unless all events were read.</summary>
    /// <example>84</example>
    public required int Subsamples { get; init; }

    /// <summary>
    /// The sibling and mixed combinations of all observables, in range or not. The Star counts as its pairs and bins.
    /// </summary>
    /// <example>4.2e10</example>
    public required double Combinations { get; init; }

    /// <summary>Thread time for counting, in seconds, from a short trial on the machine that answers.</summary>
    /// <example>18.2</example>
    public required double CountingSeconds { get; init; }

    /// <summary>The time from submission to the results, in seconds, if all workers are free.</summary>
    /// <example>10</example>
    public required double Seconds { get; init; }

    /// <summary>The bins of all observables, times the jackknife groups of all subsamples.</summary>
    /// <example>340000</example>
    public required long StoredCells { get; init; }

    /// <summary>The size of the results in the database, in bytes.</summary>
    /// <example>2600000</example>
    public required long StorageBytes { get; init; }

    /// <summary>The space in the data directory while it runs, in bytes.</summary>
    /// <example>310000000</example>
    public required long ScratchBytes { get; init; }

    /// <summary>With a variation's work added. The events and subsamples stay those of the spec itself.</summary>
    public WorkEstimate With(WorkEstimate variation) => this with
    {
        Combinations = Combinations + variation.Combinations,
        CountingSeconds = CountingSeconds + variation.CountingSeconds,
        Seconds = Seconds + variation.Seconds,
        StoredCells = StoredCells + variation.StoredCells,
        StorageBytes = StorageBytes + variation.StorageBytes,
        ScratchBytes = Math.Max(ScratchBytes, variation.ScratchBytes),
    };
}
