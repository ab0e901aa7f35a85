using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Analyses;

/// <summary>What the API says can be asked of an observable, against what it then answers.</summary>
public class ObservableInfoTests(SharedService service)
{
    private const string Observables = """
        "observables": [
          {"name": "pairs", "variable": "q", "axes": [{"bins": 6, "max": 1}], "slices": {"edges": [0, 0.3, 2]}},
          {"name": "triplets", "variable": "ghpAverage", "axes": [{"bins": 4, "max": 2}]},
          {"name": "unlike", "variable": "q", "partners": {"species": ["pi-"]}, "axes": [{"bins": 3, "max": 1}]},
          {"name": "eta", "variable": "deltaEta", "axes": [{"bins": 4, "max": 2}]},
          {"name": "flow", "variable": "deltaEta", "weight": "charge", "axes": [{"bins": 4, "max": 2}]},
          {"name": "pt", "variable": "pt", "axes": [{"bins": 4, "max": 2}]}
        ]
        """;

    [Fact]
    public async Task Each_observable_says_what_it_is()
    {
        var items = (await service.Api.ReadAsync($"{await service.AnalyzeAsync($"{{{Observables}}}")}/observables")).List("items");

        Assert.Equal(
            [(2, true, true), (3, true, true), (2, true, true), (2, true, false), (2, false, false), (1, false, false)],
            items.Select(item => ((int)item.Whole("order"), (bool)item["hasCumulant"]!, (bool)item["canBeFitted"]!)));
        Assert.Equal(("pairs", "q", "kT"), (items[0].Text("name"), items[0].Text("variable"), items[0].Text("sliceVariable")));
        Assert.Equal([0, 0.3, 2], items[0].Numbers("sliceEdges"));
        Assert.Equal([1, 2, 3, 6], items[0].Numbers("rebins"));
        (await service.Api.GetAsync($"analyses/{Guid.Empty}/observables")).ExpectProblem(HttpStatusCode.NotFound);
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"scheme": "buffer", "depth": 2}""")]
    public async Task A_value_is_listed_exactly_if_it_is_accepted(string mixing)
    {
        var analysis = await service.AnalyzeAsync($$"""{{{Observables}}, "mixing": {{mixing}} }""");
        (string List, string Route, string Option, string Values)[] choices =
        [
            ("errors", "cumulants", "errors", "jackknife productCounters traditional poisson"),
            ("corrections", "cumulants", "correction", "exact shape poisson multinomial overall"),
            ("projections", "densities", "projection", "out"),
            ("fitModels", "fits", "model", "gaussian exponential levy"),
            ("fitBackgrounds", "fits", "background", "none linear"),
            ("coulombFactors", "fits", "coulomb", "none gamow"),
        ];

        foreach (var item in (await service.Api.ReadAsync($"{analysis}/observables")).List("items"))
        {
            foreach (var (list, route, option, values) in choices)
            {
                await AssertListedAsync(item, list, $"{analysis}/{route}/{item["name"]}?{option}=", values);
            }

            var result = (bool)item["hasCumulant"]! ? "cumulants" : "densities";
            await AssertListedAsync(item, "rebins", $"{analysis}/{result}/{item["name"]}?rebin=", "1 2 3 4 6");
        }
    }

    // A fit that is allowed may still find no peak, which is a 422.
    private async Task AssertListedAsync(JsonNode item, string list, string query, string values)
    {
        foreach (var value in values.Split(' '))
        {
            var reply = await service.Api.GetAsync(query + value);
            var isAccepted = reply.Status is HttpStatusCode.OK or HttpStatusCode.UnprocessableEntity;
            Assert.True(isAccepted == item.List(list).Any(listed => $"{listed}" == value), $"{query}{value}: {item[list]}, but {reply.Body}");
        }
    }
}
