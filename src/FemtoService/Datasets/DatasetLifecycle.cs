using FemtoService.Access;
using FemtoService.Engine.Simulation;
using FemtoService.Formats.Options;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Reports.Json;
using FemtoService.Settings;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Datasets;

/// <summary>Creates, retries and deletes datasets.</summary>
internal sealed class DatasetLifecycle(
    FemtoDb db, DataDirectory directory, Drafts drafts, JobAdmission admission, ServiceLimits limits, StepQueue steps)
    : IJobLifecycle
{
    // Up to these sizes, an import takes about a second at most.
    public const long QuickUploadBytes = 4 << 20;
    private const long QuickSimulatedTracks = 200_000;

    /// <param name="submission">Who sends it, and as which request.</param>
    /// <param name="query">The name and the import options.</param>
    /// <param name="receive">Writes the files into the folder that it is given.</param>
    public async Task<DatasetRow> UploadAsync(
        Submission submission, ImportQuery query, Func<string, Task<IReadOnlyList<UploadedFile>>> receive)
    {
        admission.CheckRoomEarly(submission);
        var id = Guid.CreateVersion7();
        using var mark = drafts.MarkDataset(id);
        var files = await receive(Directory.CreateDirectory(directory.Dataset(id)).FullName);
        return admission.Admit(submission.With(ApiJson.Write(files)), () => Add(new DatasetRow
        {
            Id = id,
            Name = query.Name ?? (files[0].Name is { Length: <= Names.MaxLength } fileName ? fileName : "upload"),
            Files = files,
            Sha256 = Digests.Of(files),
            ImportOptions = ApiJson.Write<ImportOptions>(query),
        }));
    }

    /// <param name="submission">Who sends it, and as which request.</param>
    /// <param name="request">The name and the import options.</param>
    /// <param name="find">Gives the files. A repeated request is answered without it.</param>
    public DatasetRow ImportInPlace(Submission submission, ServerImportRequest request, Func<List<UploadedFile>> find)
    {
        if (admission.Repeated<DatasetRow>(submission) is { } earlier)
        {
            return earlier;
        }

        var (files, path) = (find(), request.Paths[0]);
        return admission.Admit(submission, () => Add(new DatasetRow
        {
            Id = Guid.CreateVersion7(),
            Name = request.Name ?? path[^Math.Min(path.Length, Names.MaxLength)..],
            Files = files,
            ImportOptions = ApiJson.Write(request.Options ?? new()),
        }));
    }

    public DatasetRow Simulate(Submission submission, SimulationRequest request) => admission.Admit(submission, () =>
    {
        CheckSize(request);
        return Add(new DatasetRow
        {
            Id = Guid.CreateVersion7(),
            Name = request.Name ?? $"{ApiJson.Spell(request.Model)}, seed {request.Seed}",
            Simulation = ApiJson.Write<SimulationSpec>(request),
        });
    });

    public DatasetRow Retry(Submission submission, Guid id, ImportQuery query) => admission.Admit(submission, () =>
    {
        var row = db.Datasets.AsTracking().SingleOrDefault(row => row.Id == id)
            ?? throw JobLookup.Missing<DatasetRow>(id);
        if (row is not { Status: JobStatus.Failed or JobStatus.Canceled, Simulation: null })
        {
            throw ProblemException.Conflict(
                "Only an upload whose import has failed or was canceled can be retried. To read another upload's "
                + $"files with other options, as a new dataset, use /datasets/{id}/reimport.");
        }

        row.Name = query.Name ?? row.Name;
        row.ImportOptions = ApiJson.Write<ImportOptions>(query);
        row.QueueAgain();
        AddStep(row);
        return row;
    });

    /// <summary>Makes a new dataset of another's stored files.</summary>
    public DatasetRow Reimport(Submission submission, DatasetRow source, ImportOptions options, string? name)
    {
        var id = Guid.CreateVersion7();
        using var mark = drafts.MarkDataset(id);
        var folder = Directory.CreateDirectory(directory.Dataset(id)).FullName;
        try
        {
            foreach (var (position, _) in source.Files.Index().Where(file => file.Item.Path is null))
            {
                SharedFile.Share(
                    DataDirectory.Original(directory.Dataset(source.Id), position),
                    DataDirectory.Original(folder, position));
            }
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw ProblemException.Conflict($"The files of dataset {source.Id} are gone. Upload them again.");
        }

        return admission.Admit(submission, () => Add(new DatasetRow
        {
            Id = id,
            Name = name ?? source.Name,
            Files = source.Files,
            Sha256 = source.Sha256,
            ImportOptions = ApiJson.Write(options),
        }));
    }

    public void Delete(Guid id)
    {
        using var mark = drafts.MarkDataset(id);
        using var transaction = db.BeginExclusive();
        var users = db.Analyses.Unfinished().Where(row => row.DatasetIds.Contains(id)).Select(row => row.Id);
        if (users.ToList() is [var user, ..])
        {
            throw ProblemException.Conflict($"Analysis {user} needs this dataset. Wait for it, or cancel it.");
        }

        db.Datasets.Where(row => row.Id == id).ExecuteDelete();
        db.Steps.Where(row => row.JobId == id).ExecuteDelete();
        transaction.Commit();
    }

    /// <summary>An upgraded database can hold unfinished imports from before steps were recorded.</summary>
    public void AddMissingSteps()
    {
        foreach (var id in db.Datasets.Unfinished().OrderBy(row => row.CreatedAt).Select(row => row.Id).ToList())
        {
            steps.Change<DatasetRow>(id, dataset =>
            {
                if (!db.Steps.Any(row => row.JobId == id))
                {
                    AddStep(dataset);
                }
            });
        }
    }

    /// <summary>An attempt may have died between naming the event file and its commit. The originals stay.</summary>
    public void Discard(JobRow job)
    {
        if (job is DatasetRow)
        {
            directory.DeleteEvents(job.Id);
        }
    }

    private void CheckSize(SimulationSpec spec)
    {
        var bytes = ArrowEvents.Bytes(spec.Events, spec.ExpectedTracks);
        if (bytes > limits.MaxUploadBytes)
        {
            throw ProblemException.TooLarge(
                $"These events would take {bytes:N0} bytes, and {limits.MaxUploadBytes:N0} are allowed. Ask for a "
                + $"lower multiplicity, or at most {Math.Floor(spec.Events * (limits.MaxUploadBytes / bytes))} events. "
                + ServiceLimits.Hint(nameof(limits.MaxUploadBytes)));
        }
    }

    private DatasetRow Add(DatasetRow row)
    {
        AddStep(row);
        return db.Datasets.Add(row).Entity;
    }

    private void AddStep(DatasetRow row)
    {
        var isQuick = ApiJson.ReadIfAny<SimulationSpec>(row.Simulation) is { } sample
            ? sample.Events + sample.ExpectedTracks <= QuickSimulatedTracks
            : row.Files.Sum(file => file.Bytes) <= QuickUploadBytes;
        steps.Add(row.Id, StepKind.Import, isQuick);
    }
}
