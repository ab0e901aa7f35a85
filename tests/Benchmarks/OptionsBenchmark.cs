using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>What other specs cost: countingSeconds over that of the default observable, on pp events.</summary>
internal static class OptionsBenchmark
{
    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start("Counting time of other specs, over the default's", "Spec", "Pairs", "Triplets");
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 1);
        var (many, few) = (await service.ImportAsync(workshop.Events("pp", 200_000)), await service.ImportAsync(workshop.Events("pp", 20_000)));
        async Task<string> RatioAsync(JsonNode dataset, JsonNode spec, string plain) => $"{await service.CountingRatioAsync(dataset, spec, Spec(plain)):F1}×";

        foreach (var (label, inSpec, inObservable) in new[]
        {
            ("8 unequal bins", "", Unequal(8)),
            ("50 unequal bins", "", Unequal(50)),
            ("100 unequal bins", "", Unequal(100)),
            ("500 equal bins", "", """ "axes": [{"bins": 500, "max": 1}], """),
            ("500 unequal bins", "", Unequal(500)),
            ("`productCounters`", """ "productCounters": true, """, ""),
            ("A buffer", """ "mixing": {"scheme": "buffer"}, """, ""),
            ("Four slices", "", """ "slices": {"edges": [0, 0.2, 0.35, 0.5, 1.5]}, """),
            ("`minQ` and `openingAngle`", """ "pairCuts": {"minQ": 0.02, "openingAngle": {"degrees": 0.5, "deltaPt": 0.04}}, """, ""),
            ("`ellipse` at three radii", """
                "pairCuts": {"ellipse": {"deltaEta": 0.02, "deltaPhiRadians": 0.045, "field": 0.5, "radii": [0.8, 1.2, 1.6]}},
                """, ""),
        })
        {
            MarkdownTable.Row(
                label,
                await RatioAsync(many, Spec("q", inSpec, inObservable), "q"),
                await RatioAsync(few, Spec("ghpAverage", inSpec, inObservable), "ghpAverage"));
        }

        foreach (var variable in new[] { "deltaEta", "deltaRapidity", "deltaAzimuth", "rapidityPlane", "qOutSideLong" })
        {
            MarkdownTable.Row($"`{variable}` in place of `q`", await RatioAsync(many, Spec(variable), "q"), "");
        }
    }

    private static JsonNode Spec(string variable, string inSpec = "", string inObservable = "") =>
        JsonNode.Parse($$"""{ {{inSpec}} "observables": [{ {{inObservable}} "name": "x", "variable": "{{variable}}"}]}""")!;

    /// <summary>Bins that widen, over the range of the default axes.</summary>
    private static string Unequal(int bins) =>
        $$""" "axes": [{"edges": [{{string.Join(", ", Enumerable.Range(0, bins + 1).Select(edge => Math.Pow((double)edge / bins, 1.5)))}}]}], """;
}
