using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>A dataset or an analysis, which the commands take alike.</summary>
internal sealed record Job(
    object Resource,
    Guid Id,
    string Name,
    JobStatus Status,
    double Progress,
    string? Error,
    IReadOnlyList<string> Warnings,
    string? Owner,
    DateTimeOffset CreatedAt,
    long? Events)
{
    public static string[] Header => ["Id", "Status", "Events", "Created", "Owner", "Name"];

    public string Kind => Resource is Analysis ? "Analysis" : "Dataset";

    public string State =>
        Status == JobStatus.Running ? $"running {Math.Floor(100 * Progress)}%" : Choices.Spell(Status);

    public string[] Row => [$"{Id}", State, $"{Events}", Terminal.Time(CreatedAt), Owner ?? "", Name];

    public static Job Of(Analysis a) =>
        new(a, a.Id, a.Name, a.Status, a.Progress, a.Error, a.Warnings, a.Owner, a.CreatedAt, a.EventsAnalyzed);

    public static Job Of(Dataset d) =>
        new(d, d.Id, d.Name, d.Status, d.Progress, d.Error, d.Warnings, d.Owner, d.CreatedAt, d.Events);

    public static async Task<Job> FindAsync(Invocation call, Guid id)
    {
        try
        {
            return Of(await call.Client.GetAnalysisAsync(id, cancellationToken: call.Token));
        }
        catch (FemtoException exception) when (exception.Problem?.Status == 404)
        {
            try
            {
                return Of(await call.Client.GetDatasetAsync(id, cancellationToken: call.Token));
            }
            catch (FemtoException neither) when (neither.StatusCode == 404)
            {
                throw new Failure(ExitCode.NotFound, $"There is no analysis or dataset {id}.");
            }
        }
    }

    public Task<Job> WaitAsync(Invocation call) => ProgressBar.ForJobAsync(Kind, async progress => Resource is Analysis
        ? Of(await call.Client.WaitForAnalysisAsync(Id, progress, call.Token))
        : Of(await call.Client.WaitForDatasetAsync(Id, progress, call.Token)));

    public void RequireSuccess(string subject)
    {
        if (Status != JobStatus.Succeeded)
        {
            var outcome = Status == JobStatus.Canceled ? "was canceled." : $"failed: {Error}";
            throw new Failure(ExitCode.JobFailed, $"{subject} {outcome}") { Job = Resource };
        }
    }
}
