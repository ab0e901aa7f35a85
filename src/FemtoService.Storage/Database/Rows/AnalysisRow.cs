namespace FemtoService.Storage.Database.Rows;

internal sealed class AnalysisRow : JobRow
{
    /// <summary>The request with all defaults filled in, as JSON.</summary>
    public required string Spec { get; init; }

    /// <summary>Not foreign keys: an analysis outlives its datasets.</summary>
    public required List<Guid> DatasetIds { get; init; }

    public AnalysisPhase Phase { get; set; }

    /// <summary>The shards with a lower index have been enqueued. Each counted shard releases the next.</summary>
    public int ShardsReleased { get; set; }

    public long? EventsAnalyzed { get; set; }

    public long? EventsLeftOut { get; set; }

    public double CountingSeconds { get; set; }
}

/// <summary>The step that an unfinished analysis is in. Whoever advances it enqueues that step's jobs.</summary>
internal enum AnalysisPhase
{
    WaitingForDatasets,
    Planning,
    Counting,
    Finishing,
}
