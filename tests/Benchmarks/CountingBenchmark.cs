using System.Runtime.Intrinsics.X86;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>The baseline's seconds over the service's countingSeconds, with one worker.</summary>
internal static class CountingBenchmark
{
    private static readonly Workload[] Workloads =
    [
        new("pp", 200_000, "q", 100, 2),
        new("pp", 20_000, "ghpAverage", 50, 1),
        new("heavy-ion", 400, "q", 80, 0.4),
        new("heavy-ion", 20, "ghpAverage", 30, 0.15),
    ];

    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("Counting", "Workload", "Observable", "Baseline", "Vectors", "Counting", "Ratio", "In a new process");
        foreach (var workload in Workloads)
        {
            var (kind, events, variable, bins, max) = workload;
            var file = workshop.Events(kind, events);
            var baseline = workshop.RunBaseline(file, variable == "q" ? 2 : 3, bins, max);
            foreach (var withoutAvx512 in Avx512F.IsSupported ? [false, true] : new[] { Avx2.IsSupported })
            {
                using var data = new DataFolder(workshop);
                using var service = new Service(workshop, data, workers: 1, ("DOTNET_EnableAVX512", withoutAvx512 ? "0" : "1"));
                var dataset = await service.ImportAsync(file);
                var seconds = await service.CountingSecondsAsync(
                    dataset, new { observables = new[] { new { name = "x", variable, axes = new[] { new { bins, max } } } } });

                var ratio = (double)baseline["seconds"]! / seconds.Median();
                var vectors = Avx512F.IsSupported && !withoutAvx512 ? "AVX-512" : Avx2.IsSupported ? "AVX2" : "128 bits";
                MarkdownTable.Row(
                    $"{kind}, {events:N0} events", $"{variable}, {bins} bins to {max} GeV", Describe(baseline),
                    vectors, $"{seconds.Median():F3} s", $"{ratio:F1}×",
                    $"{(double)baseline["seconds"]! / seconds[0]:F1}×");
            }
        }
    }

    private static string Describe(JsonNode baseline) =>
        $"{(double)baseline["seconds"]!:F2} s, {(double)baseline["inRange"]! / (double)baseline["combinations"]!:0%} in range";

    private sealed record Workload(string Kind, int Events, string Variable, int Bins, double Max);
}
