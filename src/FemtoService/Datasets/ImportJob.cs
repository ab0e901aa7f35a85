using System.Security.Cryptography;
using FemtoService.Analyses;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Datasets;

/// <summary>Writes a dataset's event file, from its uploads or its simulation.</summary>
internal sealed class ImportJob(FemtoDb db, DataDirectory directory, JobGuard guard, AnalysisLifecycle analyses)
{
    public void Run(Guid id, CancellationToken shutdown)
    {
        guard.Run(id, () => Import(id, shutdown), error => TryFail(id, error));
        analyses.StartWaiting();
    }

    private void Import(Guid id, CancellationToken shutdown)
    {
        if (!db.Datasets.TryReportProgress(id, 0))
        {
            return;
        }

        var dataset = db.Datasets.Single(row => row.Id == id);
        var heartbeat = new Heartbeat(progress => db.Datasets.TryReportProgress(id, progress), shutdown);
        var source = new EventSource(dataset, directory.Dataset(id), heartbeat.Report);
        ArrowEvents.Write(directory.Events(id), source.Read());

        var sha256 = dataset.Sha256 ?? DigestOf(directory.Events(id));
        db.TryChange<DatasetRow>(id, row =>
        {
            (row.Format, row.Sha256, row.Warnings) = (source.Format, sha256, source.Warnings);
            (row.Events, row.Tracks) = (source.Tally.Events, source.Tally.Tracks);
            row.Species =
            [
                .. source.Tally.TracksByPdg.OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key)
                    .Select(entry => new SpeciesCount { Pdg = entry.Key, Tracks = entry.Value }),
            ];
            row.Finish(JobStatus.Succeeded);
        });
    }

    // The originals stay, for a retry with other options.
    private bool TryFail(Guid id, string error)
    {
        if (File.Exists(directory.Events(id)))
        {
            File.Delete(directory.Events(id));
        }

        return db.TryChange<DatasetRow>(id, row => row.Finish(JobStatus.Failed, error));
    }

    private static string DigestOf(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
