using System.Security.Cryptography;
using FemtoService.Analyses;
using FemtoService.Engine.Events;
using FemtoService.Engine.Simulation;
using FemtoService.Formats;
using FemtoService.Hosting;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Datasets;

/// <summary>Writes a dataset's event file, from its uploads or its simulation.</summary>
internal sealed class ImportJob(
    FemtoDb db, DataDirectory directory, FemtoSettings settings, JobGuard guard, AnalysisLifecycle analyses)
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
        var (tally, format, warnings) = WriteEvents(dataset, heartbeat);
        var sha256 = dataset.Sha256 ?? DigestOf(directory.Events(id));
        db.TryChange<DatasetRow>(id, row =>
        {
            (row.Format, row.Sha256, row.Warnings) = (format, sha256, warnings);
            (row.Events, row.Tracks, row.EventsWithVertex) = (tally.Events, tally.Tracks, tally.EventsWithVertex);
            if (tally.EventsWithVertex > 0)
            {
                (row.MinVertexZ, row.MaxVertexZ) = (tally.MinVertexZ, tally.MaxVertexZ);
            }

            row.Species =
            [
                .. tally.TracksByPdg.OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key)
                    .Select(entry => new SpeciesCount { Pdg = entry.Key, Tracks = entry.Value }),
            ];
            row.Finish(JobStatus.Succeeded);
        });
    }

    private Summary WriteEvents(DatasetRow dataset, Heartbeat heartbeat)
    {
        using var writer = new ArrowEventWriter(directory.Events(dataset.Id));
        var summary = dataset.Simulation is { } json
            ? new Summary(Simulate(ApiJson.Read<SimulationSpec>(json), writer, heartbeat), "simulated", [])
            : ReadUploads(dataset, writer, heartbeat);
        writer.Complete();
        return summary;
    }

    private Summary ReadUploads(DatasetRow dataset, ArrowEventWriter writer, Heartbeat heartbeat)
    {
        var options = dataset.ImportOptions is { } json ? ApiJson.Read<ImportOptions>(json) : new ImportOptions();
        var files = dataset.Files.Select((file, position) => new SourceFile(file.Name, file.Bytes, () => new FileStream(
            DataDirectory.Original(directory.Dataset(dataset.Id), position),
            FileMode.Open,
            FileAccess.Read,
            FileShare.Read | FileShare.Delete)));
        var setup = new ImportSetup(options, settings.Import, directory.ScratchRoot);
        var (tally, formats, warnings) =
            EventImport.Run([.. files], setup, writer.Write, writer.StartOver, heartbeat.Report);
        if (dataset.Files.DistinctBy(file => file.Sha256).Count() < dataset.Files.Count)
        {
            warnings.Add("The same file was uploaded more than once.");
        }

        var names = formats.Select(format => ApiJson.Spell(format)).Order(StringComparer.Ordinal);
        return new Summary(tally, string.Join('+', names), warnings);
    }

    private static EventTally Simulate(SimulationSpec spec, ArrowEventWriter writer, Heartbeat heartbeat)
    {
        var tally = new EventTally();
        foreach (var batch in EventSimulator.Generate(spec))
        {
            tally.Add(batch);
            writer.Write(batch);
            heartbeat.Report((double)tally.Events / spec.Events);
        }

        return tally;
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

    private sealed record Summary(EventTally Tally, string Format, List<string> Warnings);
}
