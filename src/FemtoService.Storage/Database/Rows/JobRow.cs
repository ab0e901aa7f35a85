namespace FemtoService.Storage.Database.Rows;

/// <summary>
/// What datasets and analyses share. These rows, not the queue, are the truth about what is left to do.
/// </summary>
internal abstract class JobRow
{
    public required Guid Id { get; init; }

    public required string Name { get; init; }

    public JobStatus Status { get; set; }

    public double Progress { get; set; }

    public string? Error { get; set; }

    public List<string> Warnings { get; set; } = [];

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;

    public DateTime? FinishedAt { get; set; }

    public bool IsFinished => Status is not (JobStatus.Queued or JobStatus.Running);

    public void Finish(JobStatus status, string? error = null)
    {
        (Status, Error, FinishedAt) = (status, error, DateTime.UtcNow);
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
