using System.Text.Json.Nodes;
using FemtoService.Reports.Json;

namespace FemtoService.Tests.Analyses;

public class ConjugateTests(SharedService service)
{
    private static readonly string[] Densities = ["siblingCounts", "sibling", "mixed", "reference", "cumulant"];

    // Each is written for one charge; the other has every + and − exchanged.
    [Theory]
    [InlineData("""{"variable": "q", "slices": {"edges": [0, 0.3, 1]}}""", "")]
    [InlineData("""{"variable": "q"}""", "correction=overall&rebin=5")]
    [InlineData("""{"variable": "ghpAverage"}""", "correction=shape")]
    [InlineData("""{"variable": "ghpMax", "partners": {"species": ["pi-"]}}""", "minMultiplicity=4&maxMultiplicity=9")]
    [InlineData("""{"variable": "ghpAverage4", "slices": {"edges": [0, 0.3, 1]}}""", "")]
    [InlineData("""{"variable": "star4"}""", "")]
    [InlineData("""{"variable": "deltaEta", "partners": {"species": ["pi-"], "pt": {"min": 0.3}}}""", "correction=multinomial")]
    [InlineData("""{"variable": "qOutSideLong", "axes": [{"bins": 25, "max": 2}, {"bins": 25, "max": 2}, {"bins": 20, "max": 2}]}""", "projection=side")]
    [InlineData("""{"variable": "ghpAverage", "particles": {"species": ["pi+"], "trackWeight": "w"}, "slices": {"edges": [0, 0.3, 1]}}""", "")]
    public async Task Every_density_is_the_sum_of_those_of_the_two_charges(string observable, string query)
    {
        JsonNode Named(string name, bool isFlipped, bool addsConjugate)
        {
            var own = JsonNode.Parse(observable)!;
            own["particles"] ??= JsonNode.Parse("""{"species": ["pi+"]}""");
            var text = own.ToJsonString(ApiJson.Options);
            own = JsonNode.Parse(isFlipped ? string.Concat(text.Select(c => c switch { '+' => '-', '-' => '+', _ => c })) : text)!;
            (own["name"], own["addConjugate"]) = (name, addsConjugate);
            return own;
        }

        var spec = new JsonObject
        {
            ["observables"] = new JsonArray(Named("plus", false, false), Named("minus", true, false), Named("both", false, true)),
            ["eventWeight"] = observable.Contains("trackWeight", StringComparison.Ordinal) ? "xsec" : null,
            ["pairCuts"] = new JsonObject { ["minQ"] = 0.03 },
        };
        var id = (await service.Api.AnalyzeAsync(await service.WithColumns, spec.ToJsonString())).Id();
        Task<JsonNode> Read(string name) => service.Api.ReadAsync($"analyses/{id}/cumulants/{name}?{query}");
        var (plus, minus, both) = (await Read("plus"), await Read("minus"), await Read("both"));

        Assert.All(Densities, field => JsonAssert.Close(plus.Numbers(field).Zip(minus.Numbers(field), (a, b) => a + b), both.Numbers(field)));
        Assert.NotEqual(plus.Numbers("sibling"), minus.Numbers("sibling"));
        Assert.Equal((false, true), ((bool)plus["addConjugate"]!, (bool)both["addConjugate"]!));
    }

    // Errors that were added in quadrature would be smaller by √2.
    [Fact]
    public async Task Pairs_that_are_their_own_conjugates_keep_their_errors_and_get_a_warning()
    {
        var analysis = await service.Api.AnalyzeAsync(service.GoldenDataset, """
            {"observables": [{"name": "once", "variable": "q", "partners": {"species": ["pi-"]}},
                             {"name": "twice", "variable": "q", "partners": {"species": ["pi-"]}, "addConjugate": true}]}
            """);
        Task<JsonNode> Read(string route) => service.Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/{route}");

        JsonAssert.Matches((await Read("once"))["normalizedError"], (await Read("twice"))["normalizedError"], "stored");
        JsonAssert.Matches((await Read("once/covariance?rebin=10"))["normalized"], (await Read("twice/covariance?rebin=10"))["normalized"], "covariance");
        Assert.Contains("'twice': These combinations are their own conjugates", analysis.Warnings());
    }

    [Fact]
    public async Task A_conjugate_without_tracks_is_warned_of_and_has_its_own_cut_flow()
    {
        var analysis = await service.Api.AnalyzeAsync(
            service.GoldenDataset, """{"acceptance": {"species": ["positive"]}, "observables": [{"name": "pairs", "variable": "q", "addConjugate": true}]}""");

        Assert.Contains("'pairs (conjugate)': No event has two selected particles", analysis.Warnings());
        Assert.Equal(0, analysis.List("cutFlow").Single(step => step.Text("cut") == "observables[0] (conjugate).particles.species").Whole("tracks"));
        Assert.Single(analysis["spec"]!.List("observables"));
    }

    [Fact]
    public async Task What_cannot_be_summed_is_refused()
    {
        const string Pairs = """ "observables": [{"name": "pairs", "variable": "q", "addConjugate": true}]""";
        Task<Reply> Submit(string spec) => service.Api.SubmitAsync(service.GoldenDataset, spec);

        (await Submit("""{"observables": [{"name": "pt", "variable": "pt", "addConjugate": true}]}""")).ExpectFaultsIn("observables[0].addConjugate");
        (await Submit($$"""{"mixing": {"scheme": "buffer"}, {{Pairs}}}""")).ExpectFaultsIn("observables[0].addConjugate");
        (await service.Api.GetAsync($"{await service.AnalyzeAsync($"{{{Pairs}}}")}/cumulants/pairs?errors=poisson")).ExpectFaultsIn("errors");
    }
}
