using System.Security.Cryptography;
using FemtoService.Engine.Events;
using FemtoService.Engine.Simulation;
using FemtoService.Formats;
using FemtoService.Formats.Import;
using FemtoService.Formats.Options;
using FemtoService.Jobs;
using FemtoService.Reports.Json;
using FemtoService.Settings;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Datasets;

/// <summary>Writes a dataset's event file, from its uploads or its simulation.</summary>
internal sealed class ImportJob(DataDirectory directory, Drafts drafts, FemtoSettings settings, JobEnder ender) : IStep
{
    public void Run(Attempt attempt)
    {
        var dataset = attempt.Begin<DatasetRow>();
        var heartbeat = attempt.Heartbeat<DatasetRow>((row, progress) => row.Advance(progress));
        using var draft = drafts.ForEvents();
        var (tally, format, warnings, offered) = WriteEvents(dataset, draft.Path, heartbeat);
        var sha256 = dataset.Sha256 ?? DigestOf(draft.Path, heartbeat);
        ender.Ended(attempt.Complete<DatasetRow>(row =>
        {
            Directory.CreateDirectory(directory.Dataset(row.Id));
            draft.PublishAs(directory.Events(row.Id));
            row.Format = format;
            row.Sha256 = sha256;
            row.Warnings = warnings;
            row.Record(tally);
            (row.OfferedTrackColumns, row.OfferedEventColumns) = offered;
            row.Finish(JobStatus.Succeeded);
        }));
    }

    private Summary WriteEvents(DatasetRow dataset, string path, Heartbeat heartbeat)
    {
        var options = ApiJson.ReadIfAny<ImportOptions>(dataset.ImportOptions) ?? new ImportOptions();
        using var writer = new ArrowEventWriter(path, dataset.Simulation is null ? options.Kept : ColumnNames.Plain);
        try
        {
            var summary = dataset.Simulation is { } json
                ? Simulate(ApiJson.Read<SimulationSpec>(json), writer, heartbeat)
                : ReadUploads(dataset, options, writer, heartbeat);
            writer.Complete();
            return summary;
        }
        catch (EventFileException fault)
        {
            throw new JobFailedException(fault.Message);
        }
    }

    private Summary ReadUploads(DatasetRow dataset, ImportOptions options, ArrowEventWriter writer, Heartbeat heartbeat)
    {
        var files = dataset.Files.Select((file, position) => new SourceFile(file.Name, file.Bytes, () => new FileStream(
            DataDirectory.Original(directory.Dataset(dataset.Id), position),
            FileMode.Open,
            FileAccess.Read,
            FileShare.Read | FileShare.Delete)));
        var setup = new ImportSetup(options, settings.Import, directory.ScratchRoot);
        var (tally, formats, warnings, offered) =
            EventImport.Run([.. files], setup, writer.Write, writer.StartOver, heartbeat.Report);
        if (dataset.Files.DistinctBy(file => file.Sha256).Count() < dataset.Files.Count)
        {
            warnings.Add(
                "The same file was uploaded more than once, so its events are repeated. Upload each file once.");
        }

        var names = formats.Select(format => ApiJson.Spell(format)).Order(StringComparer.Ordinal);
        return new Summary(tally, string.Join('+', names), warnings, offered);
    }

    private static Summary Simulate(SimulationSpec spec, ArrowEventWriter writer, Heartbeat heartbeat)
    {
        var tally = new EventTally(ColumnNames.Plain);
        foreach (var batch in EventSimulator.Generate(spec))
        {
            tally.Add(batch);
            writer.Write(batch);
            heartbeat.Report((double)tally.Events / spec.Events);
        }

        return new Summary(tally, "simulated", [], ColumnNames.None);
    }

    private static string DigestOf(string path, Heartbeat heartbeat)
    {
        using var file = File.OpenRead(path);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        while (file.Read(buffer) is > 0 and var read)
        {
            hash.AppendData(buffer, 0, read);
            heartbeat.Report(1);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private sealed record Summary(EventTally Tally, string Format, List<string> Warnings, ColumnNames Offered);
}
