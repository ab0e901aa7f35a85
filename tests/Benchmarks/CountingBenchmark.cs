using System.Runtime.Intrinsics.X86;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>The plain baseline's seconds over the service's countingSeconds, with one worker.</summary>
internal static class CountingBenchmark
{
    private static readonly object Slices = new { edges = new[] { 0.15, 0.25, 0.35, 0.5, 0.8 } };

    private static readonly object Ellipse = new { ellipse = new { deltaEta = 0.02, deltaPhiRadians = 0.045, field = 0.5, radii = new[] { 0.8, 1.2, 1.6 } } };

    private static readonly Workload[] Workloads =
    [
        new("pp", 200_000, "q", 2, 100, 2, IsAlsoSliced: true, MaxOfThreeAxes: 1),
        new("pp", 20_000, "ghpAverage", 3, 50, 1, IsAlsoSliced: true),
        new("pp", 20_000, "ghpAverage4", 4, 25, 1, IsAlsoSliced: true),
        new("heavy-ion", 400, "q", 2, 80, 0.4, IsAlsoSliced: true, MaxOfThreeAxes: 0.2),
        new("heavy-ion", 20, "ghpAverage", 3, 30, 0.15),
    ];

    public static async Task RunAsync(Workshop workshop)
    {
        var widest = Avx512F.IsSupported ? "AVX-512" : Avx2.IsSupported ? "AVX2" : "128 bits";
        string[] narrower = Avx512F.IsSupported ? ["AVX2"] : [];
        MarkdownTable.Start("Counting", ["Workload", "Observable", "Baseline", "Counting", widest, "In a new process", .. narrower]);
        foreach (var workload in Workloads)
        {
            var file = workshop.Events(workload.Kind, workload.Events);
            var baseline = workshop.RunBaseline(file, $"{workload.Order}", workload.Bins, workload.Max);
            string Ratio(double seconds) => $"{(double)baseline["seconds"]! / seconds:F1}×";
            foreach (var (index, (label, spec)) in workload.Specs().Index())
            {
                var seconds = await CountAsync(workshop, file, spec, withAvx512: true);
                string[] without = narrower is [] ? [] : [Ratio((await CountAsync(workshop, file, spec, withAvx512: false)).Median())];
                string[] plain = index == 0 ? [$"{workload.Kind}, {workload.Events:N0} events", Describe(baseline)] : ["", ""];
                MarkdownTable.Row([plain[0], label, plain[1], $"{seconds.Median():F3} s", Ratio(seconds.Median()), Ratio(seconds[0]), .. without]);
            }
        }
    }

    private static async Task<double[]> CountAsync(Workshop workshop, string file, object spec, bool withAvx512)
    {
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 1, ("DOTNET_EnableAVX512", withAvx512 ? "1" : "0"));
        return await service.CountingSecondsAsync(await service.ImportAsync(file), spec);
    }

    private static string Describe(JsonNode baseline) =>
        $"{(double)baseline["seconds"]!:F2} s, {(double)baseline["inRange"]! / (double)baseline["combinations"]!:0%} in range";

    private sealed record Workload(
        string Kind, int Events, string Variable, int Order, int Bins, double Max, bool IsAlsoSliced = false, double? MaxOfThreeAxes = null)
    {
        public IEnumerable<(string Label, object Spec)> Specs()
        {
            var plain = new { name = "x", variable = Variable, axes = new[] { new { bins = Bins, max = Max } } };
            yield return ($"{Variable}, {Bins} bins to {Max} GeV", new { observables = new[] { plain } });
            if (IsAlsoSliced)
            {
                yield return ("The same in four slices", new { observables = new[] { new { plain.name, plain.variable, plain.axes, slices = Slices } } });
            }

            if (MaxOfThreeAxes is { } max)
            {
                var observable = new { name = "x", variable = "qOutSideLong", axes = Enumerable.Repeat(new { bins = 20, max }, 3), slices = Slices };
                yield return ($"20³ bins to {max} GeV, slices, ellipse", new { observables = new[] { observable }, pairCuts = Ellipse });
            }
        }
    }
}
