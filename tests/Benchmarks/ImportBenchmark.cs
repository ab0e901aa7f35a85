namespace FemtoService.Benchmarks;

/// <summary>From the end of an upload until its events are safely on disk, with one worker.</summary>
internal static class ImportBenchmark
{
    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("Import", "Format", "File", "Rate", "In a new process");
        foreach (var (format, file) in new[] { ("CSV", workshop.Events("pp", 1_000_000)), ("HepMC3", workshop.AsHepMC3("pp", 100_000)) })
        {
            using var data = new DataFolder(workshop);
            using var service = new Service(workshop, data, workers: 1);
            var megabytes = new FileInfo(file).Length / 1e6;
            var rates = await Figures.RepeatAsync(3, async () => megabytes / Service.Seconds(await service.ImportAsync(file)));
            MarkdownTable.Row(
                format, $"{megabytes:F0} MB", $"{rates.Median():F0} MB/s", $"{rates[0]:F0} MB/s");
        }
    }
}
