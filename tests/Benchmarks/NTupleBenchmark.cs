namespace FemtoService.Benchmarks;

/// <summary>The same tracks imported from a TTree and from an RNTuple, in turns. Needs ROOT 6.36 or later, to write them.</summary>
internal static class NTupleBenchmark
{
    private const int Turns = 5;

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
            var (tree, ntuple) = (workshop.AsRoot(kind, events, isNTuple: false), workshop.AsRoot(kind, events, isNTuple: true));
            using DataFolder treeData = new(workshop), ntupleData = new(workshop);
            using Service ofTree = new(workshop, treeData, workers: 1), ofNTuple = new(workshop, ntupleData, workers: 1);
            var rates = await Figures.RepeatAsync(Turns, async () => (Tree: await RateAsync(ofTree, tree), NTuple: await RateAsync(ofNTuple, ntuple)));
            MarkdownTable.Row(
                $"{kind}, {events:N0} events",
                $"{rates.Select(rate => rate.Tree).Median():F1} M tracks/s",
                $"{rates.Select(rate => rate.NTuple).Median():F1} M tracks/s",
                $"{rates.Select(rate => rate.NTuple / rate.Tree).Median():F2}×",
                $"{ofTree.PeakMegabytes:F0} MB",
                $"{ofNTuple.PeakMegabytes:F0} MB");
        }
    }

    private static async Task<double> RateAsync(Service service, string file)
    {
        var dataset = await service.ImportAsync(file);
        return (double)dataset["tracks"]! / 1e6 / Service.Seconds(dataset);
    }
}
