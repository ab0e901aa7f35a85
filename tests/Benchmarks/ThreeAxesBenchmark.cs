using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>Time and peak memory for 30³ bins of a million pp events, from the import to the fits, in one process with two workers.</summary>
internal static class ThreeAxesBenchmark
{
    private const string Axis = """{"bins": 30, "max": 0.6}""";
    private const string SevenSlices = """, "slices": {"edges": [0, 0.15, 0.25, 0.35, 0.45, 0.55, 0.7, 1]}""";

    public static async Task RunAsync(Workshop workshop)
    {
        await RunAsync(workshop, "Three axes", slices: "");
        await RunAsync(workshop, "Three axes in seven slices", SevenSlices);
    }

    private static async Task RunAsync(Workshop workshop, string title, string slices)
    {
        MarkdownTable.Start(title, "Step", "Time", "The first time", "Peak private memory so far");
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 2);
        void Print(string step, params double[] seconds) =>
            MarkdownTable.Row(step, $"{seconds.Median():F2} s", seconds.Length > 1 ? $"{seconds[0]:F2} s" : "", $"{service.PeakMegabytes:F0} MB");

        // A fit needs a peak, which the other benchmarks' events lack.
        var dataset = await service.SimulateAsync(
            new { model = "boseEinstein", events = 1_000_000, meanMultiplicity = 18, shape = 2.5, radius = 1.2, seed = 1 });
        var analysis = await service.AnalyzeAsync(dataset, JsonNode.Parse($$"""
            {"observables": [{"name": "x", "variable": "qOutSideLong", "axes": [{{Axis}}, {{Axis}}, {{Axis}}] {{slices}} }], "mixing": {"tailFrom": 80} }
            """));
        Print($"The analysis, with a database of {new FileInfo(Path.Combine(data.Path, "femto.db")).Length / 1e6:F0} MB", Service.Seconds(analysis));
        foreach (var (step, route) in new[]
        {
            ("All bins over all N", "cumulants/x"),
            ("A projection", "cumulants/x?projection=out"),
            ("A fit with its projections", "fits/x"),
            ("The radii in four ranges of N", "radii/x"),
            ("A zip of CSV files", "export?format=csv"),
        })
        {
            Print(step, await Figures.RepeatAsync(slices is "" ? 3 : 1, async () =>
            {
                var clock = Stopwatch.StartNew();
                await service.Http.GetByteArrayAsync($"analyses/{analysis["id"]}/{route}");
                return clock.Elapsed.TotalSeconds;
            }));
        }
    }
}
