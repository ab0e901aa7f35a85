namespace FemtoService.Storage.Database.Rows;

/// <summary>
/// Work that one thread has yet to finish. It is added in the transaction that calls for it, and deleted in the one
/// that stores its result, so these rows are the truth about what is left to do. The queue only carries their ids.
/// </summary>
internal sealed class StepRow
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    /// <summary>The dataset of an import, or else the analysis.</summary>
    public required Guid JobId { get; init; }

    public required StepKind Kind { get; init; }

    /// <summary>The index of the shard to count.</summary>
    public int Shard { get; init; }

    public required bool IsQuick { get; init; }

    /// <summary>When it was last handed to the queue.</summary>
    public DateTime EnqueuedAt { get; set; } = DateTime.UtcNow;

    /// <summary>Who is running it; null while it waits.</summary>
    public Guid? Process { get; set; }

    /// <summary>New for each attempt. Only the attempt that still holds it may store anything.</summary>
    public Guid? Claim { get; set; }

    /// <summary>The attempts that a crash or an outage has ended.</summary>
    public int Interruptions { get; set; }

    public string? LastInterruption { get; set; }
}

internal enum StepKind
{
    Import,
    Plan,
    Count,
    Finish,
}
