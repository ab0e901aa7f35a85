using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Analyses;

public class WeightTests(SharedService service)
{
    private const string Observables = """
        "observables": [
          {"name": "pairs", "variable": "q", "axes": [{"bins": 4, "max": 1}], "slices": {"edges": [0, 0.3, 2]}},
          {"name": "species", "variable": "q", "axes": [{"bins": 4, "max": 1}], "partners": {"species": ["pi-"]}},
          {"name": "triplets", "variable": "ghpAverage", "axes": [{"bins": 4, "max": 1}]},
          {"name": "star", "variable": "star4", "axes": [{"bins": 2, "max": 2}]},
          {"name": "four", "variable": "ghpMax4", "axes": [{"bins": 2, "max": 2}]},
          {"name": "3d", "variable": "qOutSideLong", "axes": [{"bins": 25, "max": 2}, {"bins": 25, "max": 2}, {"bins": 25, "max": 2}]},
          {"name": "pt", "variable": "pt", "axes": [{"bins": 4, "max": 1}]}
        ]
        """;

    private static readonly JsonNode Golden = JsonNode.Parse(File.ReadAllText(SharedService.GoldenPath("weights.json")))!;

    private Api Api => service.Api;

    [Fact]
    public async Task The_golden_results_are_reproduced()
    {
        var analysis = await Api.AnalyzeAsync(await service.WithColumns, Golden["spec"]!.ToJsonString());

        Assert.Equal(2, Golden["expected"]!.AsObject().Count);
        foreach (var (route, expected) in Golden["expected"]!.AsObject())
        {
            var actual = await Api.ReadAsync($"analyses/{analysis.Id()}/{route}");
            var tolerance = 1e-5 * expected!.Numbers("reference").Max();
            Assert.All(expected!.AsObject(), field =>
                Assert.Equal(expected.Numbers(field.Key), actual.Numbers(field.Key), (a, b) => Math.Abs(a - b) <= tolerance));
        }
    }

    [Theory]
    [InlineData("null")]
    [InlineData("\"tiny\"")]
    public async Task Equal_weights_scale_the_cumulant_by_their_product_and_leave_K_and_its_error(string eventWeight)
    {
        var table = Table.Weighted.With("two", _ => 2).With("tiny", _ => -Math.ScaleB(1, -40));
        var dataset = (await Api.ImportAsync(table.Bytes, "?trackColumns=two&eventColumns=tiny")).Id();
        var plain = await Api.AnalyzeAsync(dataset, $"{{ {Observables} }}");
        var weighted = await Api.AnalyzeAsync(dataset, $$"""{ {{Observables}}, "eventWeight": {{eventWeight}}, "particles": {"trackWeight": "two"} }""");

        Assert.Equal(plain.Whole("eventsAnalyzed"), weighted.Number("effectiveEvents"), 1e-6);
        Assert.Contains("'species'", weighted.Warnings());
        Assert.NotEmpty((await Api.DownloadAsync($"analyses/{weighted.Id()}/export")).Content);
        foreach (var (route, factor) in new[]
        {
            ("cumulants/pairs", 4), ("cumulants/pairs?slice=1&minMultiplicity=8&maxMultiplicity=8", 4), ("cumulants/pairs?correction=overall", 4),
            ("cumulants/species", 2), ("cumulants/triplets", 8), ("cumulants/triplets?correction=shape", 8), ("cumulants/star", 16), ("cumulants/four", 16),
            ("cumulants/3d?projection=side", 4), ("cumulants/3d?rebin=5", 4), ("cumulants/pairs?correction=multinomial", 4),
        })
        {
            var (expected, actual) = (await Api.ReadAsync($"analyses/{plain.Id()}/{route}"), await Api.ReadAsync($"analyses/{weighted.Id()}/{route}"));
            Assert.All(["siblingCounts", "normalized", "normalizedError"], field => JsonAssert.Matches(expected[field], actual[field], $"{route} {field}"));
            foreach (var field in new[] { "cumulant", "cumulantError" })
            {
                var scaled = new JsonArray([.. expected.List(field).Select(value => JsonValue.Create(factor * (double?)value))]);
                JsonAssert.Matches(JsonNode.Parse(scaled.ToJsonString()), actual[field], $"{route} {field}");
            }
        }
    }

    [Fact]
    public async Task Datasets_that_keep_their_columns_in_different_orders_are_one_sample()
    {
        var first = await Api.ImportAsync(Table.Weighted.Where(t => t("event") < 150).Bytes, "?trackColumns=w,emissionT,dca&eventColumns=xsec,centrality");
        var second = await Api.ImportAsync(Table.Weighted.Where(t => t("event") >= 150).Bytes, "?trackColumns=dca,w&eventColumns=centrality,xsec");
        var spec = Golden["spec"]!.DeepClone();
        var whole = await Api.AnalyzeAsync(await service.WithColumns, spec.ToJsonString());

        spec["datasetIds"] = new JsonArray(first.Id(), second.Id());
        var joined = await Api.FinishAsync(await Api.PostAsync("analyses", spec.ToJsonString()));

        Assert.Equal(await Api.ResultsAsync(whole.Id()), await Api.ResultsAsync(joined.Id()));
    }

    [Fact]
    public async Task A_density_is_the_weighted_mean_over_the_events()
    {
        var analysis = await Api.AnalyzeAsync(await service.WithColumns, """
            {"eventWeight": "xsec", "multiplicity": {"species": ["pi+", "pi-"]},
             "particles": {"trackWeight": "w", "efficiency": {"pt": [0, 100], "eta": [-20, 0, 20], "values": [[0.5, 0.8]]}},
             "observables": [{"name": "pt", "variable": "pt", "axes": [{"edges": [0, 100]}]}]}
            """);
        var density = await Api.ReadAsync($"analyses/{analysis.Id()}/densities/pt?minMultiplicity=8&maxMultiplicity=8");

        var events = Table.Weighted.Tracks.GroupBy(track => track("event")).Where(tracks => tracks.Count(t => Math.Abs(t("pdg")) == 211) == 8).ToList();
        var weights = events.ConvertAll(tracks => tracks.First()("xsec"));
        var sum = events.SelectMany(tracks => tracks).Where(t => t("pdg") == 211).Sum(t => t("xsec") * t("w") / (t("pz") < 0 ? 0.5 : 0.8));
        Assert.Equal(sum / weights.Sum(), density.Numbers("density").Single(), 1e-5);
        Assert.Equal(Math.Pow(weights.Sum(), 2) / weights.Sum(w => w * w), density.Number("effectiveEvents"), 1e-6);
    }

    [Theory]
    [InlineData("""{"particles": {"trackWeight": "odd"}}""", "A selected track has no finite value in the column 'odd'")]
    [InlineData("""{"eventWeight": "gaps"}""", "An event has no finite value in the column 'gaps'")]
    [InlineData("""{"eventWeight": "zero"}""", "sum to 0")]
    [InlineData("""{"particles": {"efficiency": {"pt": [0.2, 100], "eta": [-20, 20], "values": [[0.5]]}}}""", "lies outside the table")]
    [InlineData("""{"particles": {"efficiency": {"pt": [0, 0.2, 100], "eta": [-20, 20], "values": [[0], [1]]}}}""", "whose efficiency is 0")]
    public async Task What_can_have_no_weight_fails_the_analysis(string spec, string error)
    {
        var table = Table.Weighted.With("odd", t => t("event") is 300 or 301 ? double.PositiveInfinity : 1)
            .With("gaps", t => t("event") is 300 or 301 ? double.NaN : 1).With("zero", _ => 0);
        var dataset = await Api.ImportAsync(table.Bytes, "?trackColumns=odd&eventColumns=gaps,zero");

        // A submission looks at some of the events, and so may find the fault before the analysis does.
        var reply = await Api.SubmitAsync(dataset.Id(), spec);
        var isRefused = reply.Status == HttpStatusCode.BadRequest;
        Assert.Contains(error, isRefused ? reply.Expect(reply.Status).Text("detail") : (await Api.FinishAsync(reply, "failed")).Text("error"));
    }

    [Theory]
    [InlineData("""{"eventWeight": "xsec", "mixing": {"scheme": "buffer"}}""", "mixing.scheme")]
    [InlineData("""{"particles": {"trackWeight": "w"}, "productCounters": true}""", "productCounters")]
    [InlineData("""{"multiplicity": {"trackWeight": "w"}}""", "multiplicity.trackWeight")]
    [InlineData("""{"particles": {"efficiency": {"pt": [0, 1], "eta": [-1, 1], "values": [[80]]}}}""", "particles.efficiency.values")]
    [InlineData("""{"particles": {"efficiency": {"pt": [1, 0], "eta": [-1, 0, 1], "values": [[0.8]]}}}""",
        "particles.efficiency.pt", "particles.efficiency.values")]
    public async Task Weights_that_cannot_work_are_refused_by_name(string spec, params string[] fields) =>
        (await Api.SubmitAsync(await service.WithColumns, spec)).ExpectFaultsIn(fields);

    [Fact]
    public async Task Errors_from_counts_are_refused_with_weights()
    {
        var analysis = await Api.AnalyzeAsync(await service.WithColumns, """{"particles": {"trackWeight": "w"}}""");

        (await Api.GetAsync($"analyses/{analysis.Id()}/cumulants/pairs?errors=poisson")).ExpectFaultsIn("errors");
    }
}
