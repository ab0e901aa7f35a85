using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>A million pp events with the default observables on two workers, by this build and by the latest release in turns.</summary>
internal static class ReleaseBenchmark
{
    private const int Turns = 3;

    public static async Task RunAsync(Workshop workshop)
    {
        var commit = Directory.GetDirectories("releases").Max(StringComparer.Ordinal)!.Split('-')[^1];
        string[] programs = [workshop.Release(commit), workshop.Service];
        using var ofRelease = new DataFolder(workshop);
        using var ofThis = new DataFolder(workshop);
        DataFolder[] folders = [ofRelease, ofThis];
        var datasets = new JsonNode?[programs.Length];
        List<double>[] seconds = [[], []];
        for (var run = 0; run < Turns * programs.Length; run++)
        {
            var build = run % programs.Length;
            using var service = new Service(programs[build], folders[build], workers: 2);
            var dataset = datasets[build] ??= await service.ImportAsync(workshop.Events("pp", 1_000_000));
            seconds[build].Add(Service.Seconds(await service.AnalyzeAsync(dataset)));
        }

        var (before, now) = (seconds[0].Median(), seconds[1].Median());
        MarkdownTable.Start("Against the release", "Build", "Submitted to finished", "Over the release's");
        MarkdownTable.Row(commit, $"{before:F1} s", "");
        MarkdownTable.Row("This one", $"{now:F1} s", $"{now / before:F2}×");
    }
}
