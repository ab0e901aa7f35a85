using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>What the Star, two species and the fourth order cost: countingSeconds over that of pairs on the same axis.</summary>
internal static class HigherOrderBenchmark
{
    private const string Partners = """, "partners": {"species": ["pi-"]}""";

    private static readonly (string Kind, int Events, double Max, (string Variable, string More)[] Observables)[] Workloads =
    [
        ("heavy-ion", 400, 1, [("star", ""), ("star4", ""), ("star", Partners)]),
        ("heavy-ion", 400, 0.06, [("star4", ""), ("ghpMax4", ""), ("ghpAverage4", "")]),
        ("pp", 200_000, 1, [("star", ""), ("star4", ""), ("ghpAverage", ""), ("ghpAverage", Partners)]),
    ];

    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("Higher orders", "Sample", "25 bins to", "Variable", "Counting time over that of q");
        foreach (var (kind, events, max, observables) in Workloads)
        {
            using var data = new DataFolder(workshop);
            using var service = new Service(workshop, data, workers: 1);
            var dataset = await service.ImportAsync(workshop.Events(kind, events));
            JsonNode Spec(string variable, string more) => JsonNode.Parse($$"""
                {"observables": [{"name": "x", "variable": "{{variable}}", "axes": [{"bins": 25, "max": {{max}} }] {{more}} }]}
                """)!;

            foreach (var (index, (variable, more)) in observables.Index())
            {
                var ratio = await service.CountingRatioAsync(dataset, Spec(variable, more), Spec("q", ""));
                string[] sample = index == 0 ? [$"{kind}, {events:N0} events", $"{max} GeV"] : ["", ""];
                MarkdownTable.Row([.. sample, $"`{variable}`{(more is "" ? "" : " with partners")}", $"{ratio:F1}×"]);
            }
        }
    }
}
