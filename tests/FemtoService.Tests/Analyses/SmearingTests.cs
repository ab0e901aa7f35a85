using System.Text.Json.Nodes;

namespace FemtoService.Tests.Analyses;

public class SmearingTests(SharedService service)
{
    private const string Smearing = """{"relativePt": {"constant": 0.04}, "phiRadians": {"constant": 0.03}, "thetaRadians": {"constant": 0.03}}""";
    private const string Pairs = """
        "variable": "qOutSideLong", "axes": [{"bins": 8, "max": 0.12}, {"bins": 8, "max": 0.12}, {"bins": 8, "max": 0.12}],
        "waveFunction": "planeWave", "addConjugate": true
        """;

    // A wave function of the smeared momenta would give the true source, with nothing to correct.
    [Fact]
    public async Task Smearing_shrinks_a_source_and_ideal_over_smeared_of_other_events_restores_it()
    {
        async Task<string> AnalyzeAsync(int seed)
        {
            var dataset = await service.Api.SimulateAsync(
                $$"""{"model": "gaussianSource", "radius": 5, "events": 600, "fixedMultiplicity": 300, "maxEta": 0.1, "seed": {{seed}} }""");
            var spec =
                $$"""{"mixing": {"scheme": "none"}, "observables": [{"name": "ideal", {{Pairs}} }, {"name": "seen", {{Pairs}}, "smearing": {{Smearing}} }]}""";
            return (await service.Api.AnalyzeAsync(dataset.Id(), spec)).Id();
        }

        var (data, simulation) = (await AnalyzeAsync(seed: 1), await AnalyzeAsync(seed: 2));
        double[] Pulls(JsonNode fit) =>
            [.. fit.List("parameters")[..4].Select((each, at) => (each.Number("value") - (at == 0 ? 1 : 5)) / each.Number("error"))];

        var seen = await service.Api.ReadAsync($"analyses/{data}/fits/seen");
        var corrected = await service.Api.ReadAsync($"analyses/{data}/fits/seen?resolutionFromAnalysis={simulation}");
        var own = await service.Api.ReadAsync($"analyses/{data}/cumulants/seen?resolutionFrom=seen&projection=out");
        var ideal = await service.Api.ReadAsync($"analyses/{data}/cumulants/ideal?projection=out");

        Assert.All(Pulls(seen)[..2], pull => Assert.True(pull < -8, $"{pull}"));
        Assert.All(Pulls(corrected), pull => Assert.InRange(pull, -4, 4));
        Assert.Equal((simulation, "seen"), (corrected["resolutionFrom"]!.Text("analysisId"), corrected["resolutionFrom"]!.Text("observable")));
        JsonAssert.Close(ideal.Numbers("normalized"), own.Numbers("normalized"));
        JsonAssert.Close(ideal.Numbers("normalizedError"), own.Numbers("normalizedError"));
    }

    [Fact]
    public async Task The_seed_decides_and_the_other_observables_stay_as_they_were()
    {
        string Smeared(string name, int seed) =>
            $$"""{"name": "{{name}}", "variable": "q", "smearing": {"relativePt": {"constant": 0.05}, "seed": {{seed}} } }""";
        var first = await service.AnalyzeAsync($$"""{"observables": [{{Smeared("a", 1)}}, {{Smeared("b", 2)}}, {"name": "pairs", "variable": "q"}]}""");
        var second = await service.AnalyzeAsync($$"""{"observables": [{{Smeared("a", 1)}}]}""");
        async Task<double[]> Counts(string results, string name) => (await service.Api.ReadAsync($"{results}/cumulants/{name}")).Numbers("siblingCounts");

        Assert.Equal(await Counts(first, "a"), await Counts(second, "a"));
        Assert.NotEqual(await Counts(first, "a"), await Counts(first, "b"));
        Assert.Equal(await Counts($"analyses/{service.DefaultAnalysis.Id()}", "pairs"), await Counts(first, "pairs"));
        Assert.Contains(
            "which one to take: a, b",
            (await service.Api.GetAsync($"{second}/cumulants/a?resolutionFromAnalysis={first[9..]}")).ExpectFaultsIn("resolutionFrom"));
        Assert.Contains("without the smearing", (await service.Api.GetAsync($"{second}/cumulants/a?resolutionFrom=a")).ExpectFaultsIn("resolutionFrom"));
        Assert.Contains("has no smearing", (await service.Api.GetAsync($"{first}/cumulants/a?resolutionFrom=pairs")).ExpectFaultsIn("resolutionFrom"));
    }

    [Theory]
    [InlineData("{}", "relativePt")]
    [InlineData("""{"relativePt": {"constant": 2}}""", "relativePt.constant")]
    [InlineData("""{"phiRadians": {"falling": -0.1}}""", "phiRadians.falling")]
    public async Task A_resolution_that_is_missing_or_in_percent_is_refused(string smearing, string field) =>
        (await service.Api.SubmitAsync(service.GoldenDataset, $$"""{"observables": [{"name": "a", "variable": "q", "smearing": {{smearing}} }]}"""))
            .ExpectFaultsIn($"observables[0].smearing.{field}");
}
