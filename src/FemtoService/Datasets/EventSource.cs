using FemtoService.Engine.Events;
using FemtoService.Engine.Simulation;
using FemtoService.Formats;
using FemtoService.Http;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Datasets;

/// <summary>A dataset's events as one stream, and what is learned about them on the way.</summary>
internal sealed class EventSource(DatasetRow dataset, string folder, Action<double> reportProgress)
{
    // Soft tracks have about 0.5 GeV, and leptons from Z decays about 50.
    private const double SuspiciousMeanPt = 100;

    private readonly SortedSet<string> _formats = new(StringComparer.Ordinal);

    public EventTally Tally { get; } = new();

    public List<string> Warnings { get; } = [];

    public string Format => string.Join('+', _formats);

    public IEnumerable<EventBatch> Read() =>
        dataset.Simulation is { } json ? Simulate(ApiJson.Read<SimulationSpec>(json)) : ReadUploads();

    private IEnumerable<EventBatch> Simulate(SimulationSpec spec)
    {
        _formats.Add("simulated");
        foreach (var batch in EventSimulator.Generate(spec))
        {
            Tally.Add(batch);
            reportProgress((double)Tally.Events / spec.Events);
            yield return batch;
        }
    }

    private IEnumerable<EventBatch> ReadUploads()
    {
        var options = dataset.ImportOptions is { } json ? ApiJson.Read<ImportOptions>(json) : new ImportOptions();
        double bytesBefore = 0, bytes = dataset.Files.Sum(file => file.Bytes);
        foreach (var (position, upload) in dataset.Files.Index())
        {
            var label = dataset.Files.Count > 1 ? $"File {position + 1} ({upload.Name}): " : "";
            var path = DataDirectory.Original(folder, position);
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
            var file = Labeled(label, () => new EventFile(stream, options));
            _formats.Add(ApiJson.Spell(file.Format));
            using var batches = file.Read(warning => Warnings.Add(label + warning)).GetEnumerator();
            while (Labeled(label, batches.MoveNext))
            {
                Tally.Add(batches.Current);
                reportProgress((bytesBefore + stream.Position) / bytes);
                yield return batches.Current;
            }

            bytesBefore += upload.Bytes;
        }

        WarnOfLikelyMistakes();
    }

    private void WarnOfLikelyMistakes()
    {
        if (Tally.MeanPt > SuspiciousMeanPt)
        {
            Warnings.Add(
                $"The mean pT is {Tally.MeanPt:F0} GeV. If the file is in MeV, upload it with momentumUnit=MeV.");
        }

        if (dataset.Files.DistinctBy(file => file.Sha256).Count() < dataset.Files.Count)
        {
            Warnings.Add("The same file was uploaded more than once. Repeated events distort the mixed reference.");
        }
    }

    private static T Labeled<T>(string label, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (EventFileException exception)
        {
            throw new EventFileException(label + exception.Message, exception);
        }
    }
}
