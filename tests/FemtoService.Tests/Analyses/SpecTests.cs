using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Analyses;

public class SpecTests(SharedService service)
{
    [Theory]
    [InlineData("""{"mixing": {"dept": 3}}""", "mixing.dept", "Allowed: scheme, depth, minEvents, tailFrom")]
    [InlineData("""{"mixing": {"depth": 1}}""", "mixing.depth", "from 2")]
    [InlineData("""{"mixing": {"depth": 2.5}}""", "mixing.depth", "whole number")]
    [InlineData("""{"mixing": {"minEvents": 9}}""", "mixing.minEvents", "at least 10")]
    [InlineData("""{"mixing": {"depth": 3, "depth": 4}}""", "mixing.depth", "more than once")]
    [InlineData("""{"acceptance": {"pt": {"min": 1e999}}}""", "acceptance.pt.min", "finite")]
    [InlineData("""{"acceptance": {"eta": {"min": -Infinity}}}""", "acceptance.eta.min", "finite")]
    [InlineData("""{"name": "NaN", "acceptance": {"eta": {"max": NaN}}}""", "acceptance.eta.max", "finite")]
    [InlineData("""{"acceptance": {"eta": {"min": 1, "max": 1}}}""", "acceptance.eta.max", "above min")]
    [InlineData("""{"particles": {"species": ["pion"]}}""", "particles.species[0]", "pi+, pi-")]
    [InlineData("""{"particles": {"species": ["4122"]}}""", "particles.species[0]", "'mass'")]
    [InlineData("""{"particles": {"species": [null]}}""", "particles.species[0]", "a string")]
    [InlineData("""{"particles": {"species": []}}""", "particles.species", "at least one")]
    [InlineData("""{"particles": {"azimuth": [{"min": 0, "max": 360}]}}""", "particles.azimuth[0].max", "-180 to 180")]
    [InlineData("""{"observables": []}""", "observables", "1 to 32")]
    [InlineData("""{"observables": [null]}""", "observables[0]", "an object")]
    [InlineData("""{"observables": [{"name": "a"}]}""", "observables[0].variable", "q, qOutSideLong, rapidityPlane, ghpAverage, ghpMax")]
    [InlineData("""{"observables": [{"name": "a/b", "variable": "q"}]}""", "observables[0].name", "letters")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q"}, {"name": "a", "variable": "q"}]}""", "observables[1].name", "Another")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "axes": []}]}""", "observables[0].axes", "one axis")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "axes": [{"bins": 5}]}]}""", "observables[0].axes[0].max", "above min")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "axes": [{"edges": [0, 2, 1]}]}]}""", "observables[0].axes[0].edges", "ascend")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "axes": [{"edges": [0, "x"]}]}]}""", "observables[0].axes[0].edges[1]", "number")]
    [InlineData("""{"classes": [{"min": 5, "max": 10}], "mixing": {"tailFrom": 10}}""", "classes[0].max", "below mixing.tailFrom (10)")]
    [InlineData("""{"conditioning": "class"}""", "classes", "mixes all N")]
    [InlineData("""{"conditioning": "class", "classes": [{"min": 5}, {"min": 2, "max": 5}]}""", "classes", "overlap")]
    [InlineData("""{"mixing": {"bufferSize": 50}}""", "mixing.bufferSize", "'buffer'")]
    [InlineData("""{"mixing": {"seed": 5}}""", "mixing.seed", "'buffer'")]
    [InlineData("""{"mixing": {"scheme": "buffer", "bufferSize": 30}}""", "mixing.bufferSize", "from 31")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "axes": [{"bins": 5, "min": -1, "max": 1}]}]}""", "observables[0].axes[0].min", "at least 0")]
    [InlineData("""{"observables": [{"name": "a", "variable": "rapidityPlane", "axes": [{"bins": 5, "max": 1}]}]}""", "observables[0].axes", "2 axes")]
    [InlineData("""{"observables": [{"name": "a", "variable": "rapidityPlane", "axes": [{"bins": 1001, "max": 1}, {"bins": 1000, "max": 1}]}]}""", "observables[0].axes", "1001000 bins")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "weight": "charge"}]}""", "observables[0].weight", "rapidityPlane")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "partners": {"species": ["charged"]}}]}""", "observables[0].partners", "overlap")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "partners": {"species": ["211"], "pt": {"min": 1}}}]}""", "observables[0].partners", "overlap")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "partners": {}}]}""", "observables[0].partners.species", "second species")]
    [InlineData("""{"observables": [{"name": "a", "variable": "pt", "partners": {"species": ["K+"]}}]}""", "observables[0].partners", "pairs and triplets")]
    [InlineData("""{"observables": [{"name": "a", "variable": "q", "particles": {"species": ["kaon"]}}]}""", "observables[0].particles.species[0]", "K+, K-")]
    public async Task A_fault_is_named_with_what_is_allowed(string spec, string field, string allowed)
    {
        var request = $$"""{"datasetIds": ["{{service.GoldenDataset}}"], {{spec[1..]}}""";

        Assert.Contains(allowed, (await service.Api.PostAsync("analyses", request)).ExpectFaultsIn(field));
    }

    [Fact]
    public async Task All_faults_are_named_in_one_answer() => (await service.Api.PostAsync(
            "analyses", """{"colour": 1, "mixing": {"scheme": "star", "minEvents": 1}, "classes": [{"min": 3, "max": 2}]}"""))
        .ExpectFaultsIn("datasetIds", "colour", "mixing.scheme", "mixing.minEvents", "classes[0].max");

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("[]")]
    [InlineData("{\"name\": ")]
    [InlineData("{\"name\": \"\\ud800\"}")]
    public async Task A_body_that_is_no_JSON_object_is_refused(string body) =>
        (await service.Api.PostAsync("analyses", body)).ExpectFaultsIn("body");

    [Fact]
    public async Task An_oversized_spec_is_refused() =>
        (await service.Api.PostAsync("analyses", new string(' ', (1 << 20) + 1)))
        .ExpectProblem(HttpStatusCode.RequestEntityTooLarge);

    [Fact]
    public async Task An_unknown_dataset_is_named() =>
        (await service.Api.SubmitAsync(Guid.NewGuid().ToString())).ExpectFaultsIn("datasetIds[0]");

    [Fact]
    public async Task The_returned_spec_has_every_default_and_can_be_submitted_again()
    {
        var spec = service.DefaultAnalysis["spec"]!;
        var defaults = JsonNode.Parse("""
            {
              "multiplicity": {"species": ["pi+", "pi-"]},
              "particles": {"species": ["pi+"]},
              "observables": [
                {"name": "pairs", "variable": "q", "axes": [{"bins": 50, "min": 0, "max": 1}]},
                {"name": "triplets", "variable": "ghpAverage", "axes": [{"bins": 25, "min": 0, "max": 1}]}
              ],
              "mixing": {"scheme": "ring", "depth": 10, "minEvents": 20},
              "conditioning": "multiplicity"
            }
            """);

        var again = await service.Api.FinishAsync(await service.Api.PostAsync("analyses", spec.ToJsonString()));

        Assert.Empty(Leaves(defaults).Except(Leaves(spec)));
        Assert.Equal(await service.Api.ResultsAsync(service.DefaultAnalysis.Id()), await service.Api.ResultsAsync(again.Id()));
    }

    private static IEnumerable<string> Leaves(JsonNode? node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Leaves(field.Value)),
        JsonArray items => items.SelectMany(Leaves),
        null => [],
        _ => [$"{node.GetPath().Replace("$.spec", "$", StringComparison.Ordinal)} = {node}"],
    };
}
