namespace FemtoService.Tests.Analyses;

public class ConditioningTests(SharedService service)
{
    private Api Api => service.Api;

    [Fact]
    public async Task A_single_N_and_n_has_the_factors_of_a_multinomial()
    {
        var analysis = await service.AnalyzeAsync("""{"conditioning": "multiplicityAndCount"}""");
        const string Seven = "minMultiplicity=7&maxMultiplicity=7";

        var four = await Api.ReadAsync($"{analysis}/cumulants/triplets?{Seven}&minCount=4&maxCount=4");
        var all = await Api.ReadAsync($"{analysis}/cumulants/triplets?{Seven}");

        Assert.Equal((105, 0, 4, 4), (four.Whole("events"), four.Whole("eventsLeftOut"), four.Whole("minCount"), four.Whole("maxCount")));
        JsonAssert.Close(four.Numbers("mixed").Select(mixed => 24.0 / 64 * mixed), four.Numbers("reference"));
        Assert.Equal((410, 15 + 14, 1, 6), (all.Whole("events"), all.Whole("eventsLeftOut"), all.Whole("minCount"), all.Whole("maxCount")));
        Assert.Contains("minCount=6&maxCount=6", (await Api.GetAsync($"{analysis}/cumulants/pairs?{Seven}&minCount=7")).ExpectFaultsIn("minCount"));

        // At N = 8, n = 0 to 3 are one pool.
        Assert.Contains("splits n = 0 to 3", (await Api.GetAsync($"{analysis}/cumulants/pairs?minMultiplicity=8&maxMultiplicity=8&maxCount=2"))
            .ExpectFaultsIn("maxCount"));
    }

    [Fact]
    public async Task A_lumped_class_is_mixed_as_if_all_its_events_had_one_N()
    {
        var lumped = await service.AnalyzeAsync("""{"conditioning": "class", "classes": [{"min": 0}]}""");
        var oneN = await service.AnalyzeAsync("""{"multiplicity": {"species": ["p"]}}""");

        var (actual, expected) = (await Api.ReadAsync($"{lumped}/cumulants/pairs"), await Api.ReadAsync($"{oneN}/cumulants/pairs"));

        Assert.Equal(23, Assert.Single((await Api.ReadAsync($"{lumped}/subsamples")).List("items")).Whole("maxMultiplicity"));
        Assert.All(["normalized", "normalizedError"], field => Assert.Equal(expected.Numbers(field), actual.Numbers(field)));
    }
}
