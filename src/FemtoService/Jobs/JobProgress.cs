using FemtoService.Storage.Database.Rows;

namespace FemtoService.Jobs;

/// <summary>One event of a progress stream.</summary>
internal sealed record JobProgress
{
    /// <summary>Where the work stands. The stream ends after a final status.</summary>
    /// <example>running</example>
    public required JobStatus Status { get; init; }

    /// <summary>The estimated share of the work that is done, from 0 to 1.</summary>
    /// <example>0.42</example>
    public required double Progress { get; init; }

    /// <summary>At the recent pace, in seconds; null until this stream has seen one, and at the end.</summary>
    /// <example>18</example>
    public required double? SecondsLeft { get; init; }

    /// <summary>Why the work failed; null unless it did.</summary>
    /// <example>Line 12: px is missing.</example>
    public required string? Error { get; init; }
}
