using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>What weights cost: countingSeconds with track weights, an efficiency and event weights, over that without.</summary>
internal static class WeightBenchmark
{
    public const string Weights = """
        "eventWeight": "xsec",
        "particles": {"trackWeight": "w", "efficiency": {"pt": [0, 0.3, 100], "eta": [-20, 0, 20], "values": [[0.5, 0.6], [0.8, 0.9]]} },
        """;

    private const string Slices = """, "slices": {"edges": [0.15, 0.25, 0.35, 0.5, 0.8]}""";

    private static readonly (string Kind, int Events, (string Variable, int Bins, double Max, string More)[] Observables)[] Workloads =
    [
        ("pp", 200_000,
        [
            ("q", 100, 2, ""), ("q", 100, 2, Slices), ("qOutSideLong", 20, 1, ""), ("deltaEta", 40, 2, ""), ("star", 25, 1, ""), ("pt", 50, 2, ""),
        ]),
        ("pp", 20_000, [("ghpAverage", 50, 1, ""), ("ghpAverage", 50, 1, Slices), ("ghpAverage4", 25, 1, "")]),
        ("heavy-ion", 400, [("q", 80, 0.4, ""), ("q", 80, 0.4, Slices), ("qOutSideLong", 20, 0.2, Slices), ("star4", 25, 1, "")]),
        ("heavy-ion", 20, [("ghpAverage", 30, 0.15, "")]),
    ];

    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("Weights", "Sample", "Observable", "Counting time over that without weights");
        foreach (var (kind, events, observables) in Workloads)
        {
            using var data = new DataFolder(workshop);
            using var service = new Service(workshop, data, workers: 1);
            var dataset = await service.ImportAsync(workshop.WithColumns(kind, events), Workshop.KeepingColumns);
            foreach (var (index, (variable, bins, max, more)) in observables.Index())
            {
                var axes = Enumerable.Repeat($$"""{"bins": {{bins}}, "max": {{max}} }""", variable == "qOutSideLong" ? 3 : 1);
                JsonNode Spec(string weights) => JsonNode.Parse($$"""
                    { {{weights}} "observables": [{"name": "x", "variable": "{{variable}}", "axes": [{{string.Join(',', axes)}}] {{more}} }]}
                    """)!;
                MarkdownTable.Row(
                    index == 0 ? $"{kind}, {events:N0} events" : "",
                    $"`{variable}`, {bins} bins to {max}{(more is "" ? "" : ", four slices")}",
                    $"{await service.CountingRatioAsync(dataset, Spec(Weights), Spec("")):F1}×");
            }
        }
    }
}
