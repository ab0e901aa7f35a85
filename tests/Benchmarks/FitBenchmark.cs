using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>What a fit takes through HTTP, and that over a plain Gaussian fit of the same bins.</summary>
internal static class FitBenchmark
{
    private static readonly string[] Options =
        ["", "coulomb=finite", "coulomb=finite&model=levy", "coulomb=finite&background=linear", "divideBy=unlike"];

    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("Fits over all N", "Options", "50 bins in Q", "Over the first", "20³ bins", "Over the first");
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 2);
        var dataset = await service.SimulateAsync(new { model = "boseEinstein", events = 200_000, radius = 2, seed = 1 });
        async Task<double[]> SecondsAsync(string variable, string axes)
        {
            var bins = $""" "variable": "{variable}", "axes": [{axes}] """;
            var analysis = await service.AnalyzeAsync(dataset, JsonNode.Parse(
                $$"""{"observables": [{"name": "like", {{bins}} }, {"name": "unlike", {{bins}}, "partners": {"species": ["pi-"]} }]}"""));
            List<double> medians = [];
            foreach (var options in Options)
            {
                medians.Add((await Figures.RepeatAsync(5, async () =>
                {
                    var clock = Stopwatch.StartNew();
                    await service.Http.GetByteArrayAsync($"analyses/{analysis["id"]}/fits/like?{options}");
                    return clock.Elapsed.TotalSeconds;
                })).Median());
            }

            return [.. medians];
        }

        var inQ = await SecondsAsync("q", """{"bins": 50, "max": 0.5}""");
        var inThree = await SecondsAsync("qOutSideLong", string.Join(", ", Enumerable.Repeat("""{"bins": 20, "max": 0.4}""", 3)));
        foreach (var (at, options) in Options.Index())
        {
            MarkdownTable.Row(
                at == 0 ? "None" : $"`{options}`", $"{inQ[at]:F2} s", $"{inQ[at] / inQ[0]:F1}×", $"{inThree[at]:F2} s", $"{inThree[at] / inThree[0]:F1}×");
        }
    }
}
