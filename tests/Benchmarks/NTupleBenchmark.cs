namespace FemtoService.Benchmarks;

/// <summary>The same tracks imported from a TTree and from an RNTuple. Needs ROOT 6.36 or later, to write them.</summary>
internal static class NTupleBenchmark
{
    public static async Task RunAsync(Workshop workshop)
    {
        if (!Environment.GetEnvironmentVariable("PATH")!.Split(':').Any(folder => File.Exists(Path.Combine(folder, "root"))))
        {
            Console.WriteLine("\nThe RNTuple benchmark is skipped: root is not on the PATH.");
            return;
        }

        MarkdownTable.Start("RNTuple", "Sample", "TTree", "RNTuple", "Ratio", "Memory, TTree", "Memory, RNTuple");
        foreach (var (kind, events) in new[] { ("pp", 250_000), ("pp", 1_000_000), ("heavy-ion", 5_000), ("heavy-ion", 40_000) })
        {
            var tree = await MeasureAsync(workshop, workshop.AsRoot(kind, events, isNTuple: false));
            var ntuple = await MeasureAsync(workshop, workshop.AsRoot(kind, events, isNTuple: true));
            MarkdownTable.Row(
                $"{kind}, {events:N0} events",  $"{tree.Rate:F1} M tracks/s", $"{ntuple.Rate:F1} M tracks/s", $"{ntuple.Rate / tree.Rate:F2}",
                $"{tree.Megabytes:F0} MB", $"{ntuple.Megabytes:F0} MB");
        }
    }

    private static async Task<(double Rate, double Megabytes)> MeasureAsync(Workshop workshop, string file)
    {
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 1);
        var rates = await Figures.RepeatAsync(3, async () =>
        {
            var dataset = await service.ImportAsync(file);
            return (double)dataset["tracks"]! / 1e6 / Service.Seconds(dataset);
        });
        return (rates.Median(), service.PeakMegabytes);
    }
}
