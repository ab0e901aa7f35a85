using System.Text.Json.Serialization;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Jobs;

/// <summary>The fields that datasets and analyses share, which come first in their JSON.</summary>
internal abstract class JobResource(JobRow row)
{
    /// <summary>The id in this resource's routes.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    [JsonPropertyOrder(-1)]
    public Guid Id { get; } = row.Id;

    /// <summary>A label for people. It need not be unique.</summary>
    /// <example>UA1 minimum bias</example>
    [JsonPropertyOrder(-1)]
    public string Name { get; } = row.Name;

    /// <summary>Where the work stands.</summary>
    /// <example>succeeded</example>
    [JsonPropertyOrder(-1)]
    public JobStatus Status { get; } = row.Status;

    /// <summary>The estimated share of the work that is done, from 0 to 1.</summary>
    /// <example>1</example>
    [JsonPropertyOrder(-1)]
    public double Progress { get; } = row.Progress;

    /// <summary>Why the work failed; null unless it did.</summary>
    /// <example>Line 12: px is missing.</example>
    [JsonPropertyOrder(-1)]
    public string? Error { get; } = row.Error;

    /// <summary>What to check before trusting the numbers.</summary>
    /// <example>["The events' weights vary. They are not applied: every event counts once."]</example>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<string> Warnings { get; } = row.Warnings;

    /// <summary>The name of the access key that submitted it; null if there were no keys.</summary>
    /// <example>run monitor</example>
    [JsonPropertyOrder(-1)]
    public string? Owner { get; } = row.Owner;

    /// <summary>The id of that key.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    [JsonPropertyOrder(-1)]
    public Guid? OwnerId { get; } = row.OwnerId;

    /// <summary>When it was submitted, in UTC.</summary>
    /// <example>2026-12-18T09:30:00Z</example>
    [JsonPropertyOrder(-1)]
    public DateTime CreatedAt { get; } = row.CreatedAt;

    /// <summary>When its status became final, in UTC; null until then.</summary>
    /// <example>2026-12-18T09:30:04Z</example>
    [JsonPropertyOrder(-1)]
    public DateTime? FinishedAt { get; } = row.FinishedAt;
}
