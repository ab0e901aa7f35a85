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

/// <summary>Writes a dataset's event file, from its files or its simulation.</summary>
internal sealed class ImportJob(
    DataDirectory directory, Drafts drafts, FemtoSettings settings, ServerFiles serverFiles, JobEnder ender) : IStep
{
    private const int ShownPath = 75;

    public void Run(Attempt attempt)
    {
        var dataset = attempt.Begin<DatasetRow>();
        var heartbeat = attempt.Heartbeat<DatasetRow>((row, progress) => row.Advance(progress));
        using var draft = drafts.ForEvents();
        var stamps = dataset.Files.Where(file => file.Path is not null).ToDictionary(file => file, serverFiles.StampOf);
        List<UploadedFile> files =
            [.. dataset.Files.Select(file => file.Path is null ? file : serverFiles.Identify(file, heartbeat))];
        var (tally, format, warnings, offered) = WriteEvents(attempt, dataset, files, draft.Path, heartbeat);
        if (stamps.Keys.FirstOrDefault(file => serverFiles.StampOf(file) != stamps[file]) is { } changed)
        {
            throw new JobFailedException(
                $"{changed.Path} changed while it was read. Retry the import once it is whole.");
        }

        var sha256 = dataset.Sha256 ?? (files is [] ? DigestOf(draft.Path, heartbeat) : Digests.Of(files));
        ender.Ended(attempt.Complete<DatasetRow>(row =>
        {
            Directory.CreateDirectory(directory.Dataset(row.Id));
            draft.PublishAs(directory.Events(row.Id));
            row.Format = format;
            row.Files = files;
            row.Sha256 = sha256;
            row.Warnings = warnings;
            row.Record(tally);
            (row.OfferedTrackColumns, row.OfferedEventColumns) = offered;
            row.Finish(JobStatus.Succeeded);
        }));
    }

    private Summary WriteEvents(
        Attempt attempt, DatasetRow dataset, List<UploadedFile> files, string path, Heartbeat heartbeat)
    {
        var options = ApiJson.ReadIfAny<ImportOptions>(dataset.ImportOptions) ?? new ImportOptions();
        using var writer = new ArrowEventWriter(path);
        try
        {
            var summary = dataset.Simulation is { } json
                ? Simulate(ApiJson.Read<SimulationSpec>(json), writer, heartbeat)
                : ReadFiles(dataset.Id, files, options, writer, heartbeat);
            writer.Complete();
            return summary;
        }
        catch (EventFileException fault)
        {
            if (fault.Choices is not [])
            {
                var refused = ApiJson.Write(new RefusedOptions(options, fault.Choices));
                attempt.Change<DatasetRow>(row => row.ImportOptions = refused);
            }

            throw new JobFailedException(fault.Message);
        }
    }

    private Summary ReadFiles(
        Guid id, List<UploadedFile> files, ImportOptions options, ArrowEventWriter writer, Heartbeat heartbeat)
    {
        FileStream OpenUpload(int position) => new(
            DataDirectory.Original(directory.Dataset(id), position),
            FileMode.Open,
            FileAccess.Read,
            FileShare.Read | FileShare.Delete);

        // Files on the server often differ only by their folders.
        var sources = files.Select((file, position) => file.Path is { } path
            ? new SourceFile(
                path.Length > ShownPath ? $"…{path[^ShownPath..]}" : path, file.Bytes, () => serverFiles.Open(file))
            : new SourceFile(file.Name, file.Bytes, () => OpenUpload(position)));
        var setup = new ImportSetup(options, settings.Import, directory.ScratchRoot);
        var (tally, formats, warnings, offered) =
            EventImport.Run([.. sources], setup, writer.Write, writer.StartOver, heartbeat.Report);
        if (files.DistinctBy(file => file.Sha256).Count() < files.Count)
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
        return Digests.Of(file, () => heartbeat.Report(1));
    }

    private sealed record Summary(EventTally Tally, string Format, List<string> Warnings, ColumnNames Offered);
}
