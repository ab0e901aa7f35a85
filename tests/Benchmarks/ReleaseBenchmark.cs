namespace FemtoService.Benchmarks;

/// <summary>A million pp events with the default observables on two workers, by this build and by the latest release in turns.</summary>
internal static class ReleaseBenchmark
{
    private const int Turns = 5;

    public static async Task RunAsync(Workshop workshop)
    {
        var commit = Directory.GetDirectories("releases").Max(StringComparer.Ordinal)!.Split('-')[^1];
        using var releasesData = new DataFolder(workshop);
        using var data = new DataFolder(workshop);
        using var release = new Service(workshop.Release(commit), releasesData, workers: 2);
        using var service = new Service(workshop, data, workers: 2);
        var file = workshop.Events("pp", 1_000_000);
        var (releasesDataset, dataset) = (await release.ImportAsync(file), await service.ImportAsync(file));
        List<double> before = [], now = [];
        for (var turn = 0; turn < Turns; turn++)
        {
            before.Add(Service.Seconds(await release.AnalyzeAsync(releasesDataset)));
            now.Add(Service.Seconds(await service.AnalyzeAsync(dataset)));
        }

        MarkdownTable.Start("Against the release", "Submitted to finished", commit, "This build", "Ratio");
        MarkdownTable.Row("The median", $"{before.Median():F1} s", $"{now.Median():F1} s", $"{now.Median() / before.Median():F2}×");
        MarkdownTable.Row("A process's first", $"{before[0]:F1} s", $"{now[0]:F1} s", $"{now[0] / before[0]:F2}×");
    }
}
