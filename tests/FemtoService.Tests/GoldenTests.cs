using System.Text.Json.Nodes;

namespace FemtoService.Tests;

/// <summary>The files in Golden come from an independent brute-force implementation of the method.</summary>
public class GoldenTests(SharedService service)
{
    [Theory]
    [InlineData("defaults.json")]
    [InlineData("cuts-and-classes.json")]
    [InlineData("rare-species.json")]
    public async Task The_golden_results_are_reproduced(string file)
    {
        var golden = JsonNode.Parse(File.ReadAllText(SharedService.GoldenPath(file)))!;

        var analysis = await service.Api.AnalyzeAsync(service.GoldenDataset, golden["spec"]!.ToJsonString());

        Assert.NotEmpty(golden["expected"]!.AsObject());
        foreach (var (route, expected) in golden["expected"]!.AsObject())
        {
            AssertMatches(expected, await service.Api.ReadAsync($"analyses/{analysis.Id()}/{route}"), route);
        }
    }

    // Counts are far below 1e9, so they have to match exactly.
    private static void AssertMatches(JsonNode? expected, JsonNode? actual, string path)
    {
        switch (expected, actual)
        {
            case (JsonObject fields, JsonObject answer):
                foreach (var (name, value) in fields)
                {
                    Assert.True(answer.ContainsKey(name), $"{path}.{name} is missing");
                    AssertMatches(value, answer[name], $"{path}.{name}");
                }

                break;
            case (JsonArray items, JsonArray answer) when items.Count == answer.Count:
                for (var i = 0; i < items.Count; i++)
                {
                    AssertMatches(items[i], answer[i], $"{path}[{i}]");
                }

                break;
            case (JsonValue value, JsonValue answer) when Math.Abs((double)value - (double)answer) <= 1e-9 * Math.Abs((double)value):
            case (null, null):
                break;
            default:
                Assert.Fail($"{path}: expected {expected?.ToJsonString() ?? "null"}, got {actual?.ToJsonString() ?? "null"}");
                break;
        }
    }
}
