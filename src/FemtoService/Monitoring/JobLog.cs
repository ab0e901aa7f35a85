using FemtoService.Access;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Monitoring;

/// <summary>A line for each turn in a job's life. Names and errors hold users' text, so only ids are logged.</summary>
internal sealed partial class JobLog(ILogger<JobLog> logger)
{
    public void Accepted(JobRow job, Caller caller) => Log(job, "accepted", caller.KeyId);

    public void Ended(JobRow job) => Log(job, ApiJson.Spell(job.Status), job.OwnerId);

    public void Deleted(JobRow job, Caller caller) => Log(job, "deleted", caller.KeyId);

    private void Log(JobRow job, string turn, Guid? keyId)
    {
        var kind = JobRow.KindOf(job.GetType());
        var seconds = (DateTime.UtcNow - job.CreatedAt).TotalSeconds;
        LogTurn(kind, job.Id, turn, seconds, keyId ?? (object)"none");
    }

    [LoggerMessage(LogLevel.Information, "{Kind} {JobId} {Turn} after {Seconds:F1} s, key {KeyId}")]
    private partial void LogTurn(string kind, Guid jobId, string turn, double seconds, object keyId);
}
