using System.Runtime.Intrinsics.X86;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>Wave functions without mixing, against the baseline's loop with a cosine. The two take turns.</summary>
internal static class WaveBenchmark
{
    private const int Bins = 40;

    public static async Task RunAsync(Workshop workshop)
    {
        var file = workshop.WithPoints("heavy-ion", 2_000);
        MarkdownTable.Start("Wave functions", "Vectors", "Q up to", "In range", "Wave function", "Baseline", "Counting", "Ratio");
        foreach (var withAvx512 in Avx512F.IsSupported ? [true, false] : new[] { false })
        {
            using var data = new DataFolder(workshop);
            using var service = new Service(workshop, data, workers: 1, ("DOTNET_EnableAVX512", withAvx512 ? "1" : "0"));
            var dataset = await service.ImportAsync(file);
            foreach (var (max, wave) in new[] { (0.4, "planeWave"), (0.4, "coulomb"), (0.2, "planeWave"), (0.2, "coulomb") })
            {
                var observable = new { name = "x", variable = "q", axes = new[] { new { bins = Bins, max } }, waveFunction = wave };
                var runs = await Figures.RepeatAsync(5, async () => (
                    Baseline: workshop.RunBaseline(file, "wave", Bins, max),
                    Analysis: await service.AnalyzeAsync(dataset, new { mixing = new { scheme = "none" }, observables = new[] { observable } })));

                var inRange = (double)runs[0].Baseline["inRange"]!;
                await RequireSamePairsAsync(service, runs[0].Analysis, inRange);
                var baseline = runs.Select(run => (double)run.Baseline["seconds"]!).ToArray();
                var counting = runs.Select(run => (double)run.Analysis["countingSeconds"]!).ToArray();
                MarkdownTable.Row(
                    withAvx512 ? "AVX-512" : Avx2.IsSupported ? "AVX2" : "128 bits",
                    $"{max} GeV",
                    $"{inRange / (double)runs[0].Baseline["combinations"]!:0%}",
                    $"`{wave}`",
                    $"{1e9 * baseline.Median() / inRange:F1} ns",
                    $"{1e9 * counting.Median() / inRange:F1} ns",
                    $"{baseline.Zip(counting, (slow, quick) => slow / quick).Median():F1}×");
            }
        }
    }

    private static async Task RequireSamePairsAsync(Service service, JsonNode analysis, double expected)
    {
        var counted = (await service.ReadAsync($"analyses/{analysis["id"]}/cumulants/x"))["siblingCounts"]!.AsArray().Sum(bin => (double)bin!);
        if (counted != expected)
        {
            throw new InvalidOperationException($"The service has {counted} pairs in range, and the baseline {expected}.");
        }
    }
}
