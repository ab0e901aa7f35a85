namespace FemtoService.Storage.Database.Rows;

/// <summary>What datasets and analyses share.</summary>
internal abstract class JobRow
{
    public required Guid Id { get; init; }

    public required string Name { get; set; }

    /// <summary>The access key that submitted it; null if there were no keys.</summary>
    public Guid? OwnerId { get; set; }

    /// <summary>That key's name.</summary>
    public string? Owner { get; set; }

    public JobStatus Status { get; set; }

    public double Progress { get; set; }

    public string? Error { get; set; }

    public List<string> Warnings { get; set; } = [];

    public DateTime CreatedAt { get; init; } = StoredTime.Now;

    public DateTime? FinishedAt { get; set; }

    public bool IsFinished => IsFinal(Status);

    /// <summary>The word for a type of job, as messages, logs and metrics have it.</summary>
    public static string KindOf(Type row) => row == typeof(DatasetRow) ? "dataset" : "analysis";

    public static bool IsFinal(JobStatus status) => status is not (JobStatus.Queued or JobStatus.Running);

    /// <summary>Progress never goes back, not even when a step starts over.</summary>
    public void Advance(double progress) => Progress = Math.Max(Progress, progress);

    public void QueueAgain()
    {
        Status = JobStatus.Queued;
        Progress = 0;
        Error = null;
        FinishedAt = null;
    }

    public void Finish(JobStatus status, string? error = null)
    {
        Status = status;
        Error = error;
        FinishedAt = StoredTime.Now;
        Progress = status == JobStatus.Succeeded ? 1 : Progress;
    }
}

/// <summary>Where a job stands. `succeeded`, `failed` and `canceled` are final.</summary>
internal enum JobStatus
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Canceled,
}
