using System.Net;
using FemtoService.Engine.Counting;
using FemtoService.Storage.Database;

namespace FemtoService.Tests.Analyses;

public class EstimateTests(SharedService service)
{
    [Theory]
    [InlineData("{}")]
    [InlineData("""{"mixing": {"scheme": "buffer", "depth": 12}}""")]
    public async Task Validation_gives_the_spec_and_the_size_that_the_analysis_then_has(string spec)
    {
        var dataset = (await service.Api.SimulateAsync("""{"model": "uncorrelated", "events": 3000, "fixedMultiplicity": 16, "seed": 1}""")).Id();

        var validation = (await service.Api.ValidateAsync(dataset, spec)).Expect(HttpStatusCode.OK);

        Assert.DoesNotContain(dataset, (await service.Api.GetAsync("analyses")).Body);
        var analysis = await service.Api.AnalyzeAsync(dataset, spec);
        var (estimate, groups) = (validation["estimate"]!, StoredGroups(analysis.Id()));
        Assert.Equal(analysis["spec"]!.ToJsonString(), validation["spec"]!.ToJsonString());
        Assert.Equal((3000, 3000, 1), (estimate.Whole("events"), estimate.Whole("eventsRead"), estimate.Whole("subsamples")));
        Assert.Equal(groups.Sum(group => group.Sibling.Bins.Length), estimate.Whole("storedCells"));

        // The estimate takes the mean n of partners, whose scatter is 20% for each of 3000 events.
        var counted = groups.Sum(group => group.Counters.Sum(counter => counter.Total));
        Assert.InRange(estimate.Number("combinations") / counted, 0.98, 1.02);
        Assert.InRange(estimate.Number("countingSeconds"), double.Epsilon, double.MaxValue);
    }

    [Fact]
    public async Task A_large_sample_is_estimated_from_a_part()
    {
        string[] datasets =
        [
            (await service.Api.SimulateAsync("""{"model": "uncorrelated", "events": 40000, "fixedMultiplicity": 10, "seed": 1}""")).Id(),
            (await service.Api.SimulateAsync("""{"model": "uncorrelated", "events": 60000, "fixedMultiplicity": 30, "seed": 2}""")).Id(),
        ];

        var estimate = (await service.Api.PostAsync("analyses/validate", $$"""
            {"datasetIds": ["{{datasets[0]}}", "{{datasets[1]}}"], "particles": {"species": ["charged"]}, "observables": [{"name": "pairs", "variable": "q"}]}
            """)).Expect(HttpStatusCode.OK)["estimate"]!;

        // One batch of the sixteen may fall on either side of the border between the datasets.
        static double Pairs(int n) => n * (n - 1) / 2 + 10 * n * n;
        Assert.InRange(estimate.Whole("eventsRead"), 10_000, 60_000);
        Assert.InRange(estimate.Number("combinations") / (40_000 * Pairs(10) + 60_000 * Pairs(30)), 1 - 1 / 16.0, 1 + 1 / 16.0);
        Assert.Equal(2 * 64 * 50, estimate.Whole("storedCells"));
    }

    [Theory]
    [InlineData("""{"mixing": {"minEvents": 5000}}""", "would fail. There are too few events to mix")]
    [InlineData("""{"particles": {"species": ["d"]}}""", "every bin is 0")]
    public async Task Validation_warns_of_an_analysis_that_would_be_useless(string spec, string warning) =>
        Assert.Contains(warning, (await service.Api.ValidateAsync(service.GoldenDataset, spec)).Expect(HttpStatusCode.OK).Warnings());

    [Fact]
    public async Task Validation_refuses_what_submission_would()
    {
        (await service.Api.ValidateAsync(service.GoldenDataset, """{"mixing": {"depth": 1}}""")).ExpectFaultsIn("mixing.depth");
        (await service.Api.ValidateAsync($"{Guid.Empty}")).ExpectFaultsIn("datasetIds[0]");
    }

    private List<GroupCounts> StoredGroups(string analysis)
    {
        using var db = service.Data.OpenSqlite();
        var id = Guid.Parse(analysis);
        return [.. db.GroupCounts.Where(row => row.AnalysisId == id).AsEnumerable().SelectMany(row => CountsCodec.Decode(row.Counts).Single().Groups)];
    }
}
