using System.Text.Json.Nodes;

namespace FemtoService.Tests.Results;

/// <summary>The files in Golden come from an independent brute-force implementation of the method.</summary>
public class GoldenTests(SharedService service)
{
    [Theory]
    [InlineData("defaults.json")]
    [InlineData("cuts-and-classes.json")]
    [InlineData("rare-species.json")]
    [InlineData("fixed-count.json")]
    [InlineData("product-counters.json")]
    public async Task The_golden_results_are_reproduced(string file)
    {
        var golden = JsonNode.Parse(File.ReadAllText(SharedService.GoldenPath(file)))!;

        var analysis = await service.Api.AnalyzeAsync(service.GoldenDataset, golden["spec"]!.ToJsonString());

        Assert.NotEmpty(golden["expected"]!.AsObject());
        foreach (var (route, expected) in golden["expected"]!.AsObject())
        {
            JsonAssert.Matches(expected, await service.Api.ReadAsync($"analyses/{analysis.Id()}/{route}"), route);
        }
    }
}
