using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Analyses;

public class EventClassTests(SharedService service)
{
    private const string InClasses = """ "mixing": {"columns": {"centrality": {"edges": [0, 30, 60, 90]}}} """;

    private Api Api => service.Api;

    [Theory]
    [InlineData("", "1", 30, 60)]
    [InlineData("", "1-", 30, 90)]
    [InlineData(""" "eventWeight": "xsec", "particles": {"trackWeight": "w"}, """, "0-1", 0, 60)]
    public async Task Chosen_classes_give_what_a_cut_to_them_gives(string weights, string classes, int min, int max)
    {
        var all = await Api.AnalyzeAsync(await service.WithColumns, $"{{ {weights} {InClasses} }}");
        var cut = await Api.AnalyzeAsync(await service.WithColumns, $$"""
            { {{weights}} {{InClasses}}, "eventCuts": {"centrality": {"min": {{min}}, "max": {{max}} } } }
            """);

        foreach (var (route, fields) in new (string, string[])[]
        {
            ("cumulants/pairs?rebin=5", ["events", "effectiveEvents", "eventsLeftOut", "siblingCounts", "cumulant", "normalizedError"]),
            ("cumulants/triplets?correction=multinomial", ["cumulant", "cumulantError"]),
            ("cumulants/pairs/covariance?rebin=10", ["normalized"]),
            ("densities/pairs?rebin=1", ["density"]),
            ("factors?", ["items"]),
        })
        {
            var expected = await Api.ReadAsync($"analyses/{cut.Id()}/{route}");
            var actual = await Api.ReadAsync($"analyses/{all.Id()}/{route}&eventClasses=centrality:{classes}");
            Assert.All(fields, field => JsonAssert.Matches(Assert.IsAssignableFrom<JsonNode>(expected[field]), actual[field], $"{route} {field}"));
        }
    }

    [LongFact]
    public async Task Radii_are_fitted_tabulated_drawn_and_exported_for_each_class()
    {
        var route = $"analyses/{(await PeakEvents.AnalyzeInClassesAsync(Api)).Id()}";

        var rows = (await Api.ReadAsync($"{route}/radii/pairs?by=centrality&slice=0")).List("items");
        var one = (await Api.PostAsync($"{route}/fits", """{"observable": "pairs", "slice": 0, "eventClasses": "centrality:1"}""")).Expect(HttpStatusCode.OK);

        Assert.Equal([(0, 20), (20, 100)], rows.Select(row => row.List("eventClasses").Single()).Select(each => (each.Whole("min"), each.Whole("max"))));
        Assert.All(rows, (row, index) =>
        {
            var radius = row.List("parameters").Single(each => each.Text("name") == "radius");
            Assert.Equal(PeakEvents.Radius(multiplicity: 3 - index, slice: 0), radius.Number("value"), 4 * radius.Number("error"));
        });
        JsonAssert.Matches(rows[1]["parameters"], one["parameters"], "parameters");
        Assert.Contains(">centrality<", (await Api.GetAsync($"{route}/radii/pairs?by=centrality&format=svg")).Body);
        Assert.Contains("classMin,classMax", (await Api.GetAsync($"{route}/radii/pairs?by=centrality&format=csv")).Body);
        Assert.Matches("(?s)centrality = 0–20.*centrality = 20–100", (await Api.GetAsync($"{route}/plots/pairs?by=centrality&slice=0")).Body);
        foreach (var export in new[] { "radii/pairs/export?by=centrality", "export?format=hepdata&eventClasses=centrality:1" })
        {
            using var zip = new ZipArchive(new MemoryStream((await Api.DownloadAsync($"{route}/{export}")).Content));
            Assert.Contains(zip.Entries, entry => new StreamReader(entry.Open()).ReadToEnd().Contains("name: centrality", StringComparison.Ordinal)
                || new StreamReader(entry.Open()).ReadToEnd().Contains("\"centrality\"", StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("cumulants/pairs?eventClasses=centrality:10-30", "eventClasses", "not their edges")]
    [InlineData("cumulants/pairs?eventClasses=psi:0", "eventClasses", "only in: centrality")]
    [InlineData("factors?eventClasses=centrality", "eventClasses", "such as")]
    [InlineData("radii/pairs?by=psi", "by", "only in: centrality")]
    [InlineData("radii/pairs?by=centrality&ranges=2-5,6-", "ranges", "one range")]
    public async Task A_bad_choice_of_classes_is_refused(string route, string field, string advice)
    {
        var analysis = await Api.AnalyzeAsync(await service.WithColumns, $"{{ {InClasses} }}");

        Assert.Contains(advice, (await Api.GetAsync($"analyses/{analysis.Id()}/{route}")).ExpectFaultsIn(field));
    }
}
