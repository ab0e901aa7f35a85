using System.Security.Cryptography;
using System.Text;
using FemtoService.Engine.Simulation;
using FemtoService.Formats;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;
using Hangfire;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Datasets;

/// <summary>Creates, retries and deletes datasets. A row is committed first, and its job enqueued after.</summary>
internal sealed class DatasetLifecycle(FemtoDb db, DataDirectory directory, IBackgroundJobClient jobs)
{
    /// <param name="query">The name and the import options.</param>
    /// <param name="receive">Writes the files into the folder that it is given.</param>
    public async Task<DatasetRow> UploadAsync(
        ImportQuery query, Func<string, Task<IReadOnlyList<UploadedFile>>> receive)
    {
        var id = Guid.CreateVersion7();
        var incoming = Directory.CreateDirectory(directory.Incoming(id)).FullName;
        IReadOnlyList<UploadedFile> files;
        try
        {
            files = await receive(incoming);
            Directory.Move(incoming, directory.Dataset(id));
        }
        catch
        {
            DataDirectory.DeleteFolder(incoming);
            throw;
        }

        return Add(new DatasetRow
        {
            Id = id,
            Name = query.Name ?? (files[0].Name is { Length: <= JobName.MaxLength } fileName ? fileName : "upload"),
            Files = files,
            Sha256 = files is [var only] ? only.Sha256 : DigestOfDigests(files),
            ImportOptions = ApiJson.Write<ImportOptions>(query),
        });
    }

    public DatasetRow Simulate(SimulationRequest request)
    {
        var id = Guid.CreateVersion7();
        Directory.CreateDirectory(directory.Dataset(id));
        return Add(new DatasetRow
        {
            Id = id,
            Name = request.Name ?? $"{ApiJson.Spell(request.Model)}, seed {request.Seed}",
            Simulation = ApiJson.Write<SimulationSpec>(request),
        });
    }

    public DatasetRow Retry(Guid id, ImportQuery query)
    {
        var options = ApiJson.Write<ImportOptions>(query);
        var retried = db.Datasets.Where(row => row.Id == id && row.Status == JobStatus.Failed && row.Simulation == null)
            .ExecuteUpdate(set => set
                .SetProperty(row => row.Name, row => query.Name ?? row.Name)
                .SetProperty(row => row.ImportOptions, options)
                .SetProperty(row => row.Status, JobStatus.Queued)
                .SetProperty(row => row.Progress, 0)
                .SetProperty(row => row.Error, (string?)null)
                .SetProperty(row => row.FinishedAt, (DateTime?)null));
        var dataset = db.Datasets.SingleOrDefault(row => row.Id == id) ?? throw JobLookup.Missing<DatasetRow>(id);
        if (retried == 0)
        {
            throw ProblemException.Conflict("Only an upload whose import has failed can be imported again.");
        }

        Enqueue(dataset);
        return dataset;
    }

    public void Delete(Guid id)
    {
        // In one write transaction, so that no analysis is submitted between the check and the deletion.
        using (var transaction = db.Database.BeginTransaction())
        {
            if (db.Analyses.Unfinished().AsEnumerable().FirstOrDefault(row => row.DatasetIds.Contains(id)) is { } user)
            {
                throw ProblemException.Conflict($"Analysis {user.Id} needs this dataset. Wait for it, or cancel it.");
            }

            if (db.Datasets.Where(row => row.Id == id).ExecuteDelete() == 0)
            {
                throw JobLookup.Missing<DatasetRow>(id);
            }

            transaction.Commit();
        }

        DataDirectory.DeleteFolder(directory.Dataset(id));
    }

    public void ResumeAll() => db.Datasets.Unfinished().OrderBy(row => row.CreatedAt).ToList().ForEach(Enqueue);

    private static string DigestOfDigests(IReadOnlyList<UploadedFile> files) => Convert.ToHexStringLower(
        SHA256.HashData(Encoding.ASCII.GetBytes(string.Concat(files.Select(file => file.Sha256)))));

    private DatasetRow Add(DatasetRow row)
    {
        try
        {
            db.Datasets.Add(row);
            db.SaveChanges();
        }
        catch
        {
            DataDirectory.DeleteFolder(directory.Dataset(row.Id));
            throw;
        }

        Enqueue(row);
        return row;
    }

    private void Enqueue(DatasetRow row)
    {
        var (id, sample) = (row.Id, row.Simulation is { } json ? ApiJson.Read<SimulationSpec>(json) : null);
        var isQuick = sample is null
            ? row.Files.Sum(file => file.Bytes) <= JobQueues.QuickUploadBytes
            : sample.Events * (1 + (sample.FixedMultiplicity ?? sample.MeanMultiplicity))
                <= JobQueues.QuickSimulatedTracks;
        jobs.Enqueue<ImportJob>(isQuick, job => job.Run(id, CancellationToken.None));
    }
}
