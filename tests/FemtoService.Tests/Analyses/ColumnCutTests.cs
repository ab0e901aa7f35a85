using System.Text;

namespace FemtoService.Tests.Analyses;

public class ColumnCutTests(SharedService service)
{
    private Api Api => service.Api;

    [Fact]
    public async Task Cuts_give_the_results_of_a_skim_and_the_flow_counts_what_each_leaves()
    {
        var central = Table.Weighted.Where(t => t("centrality") < 60);
        var skim = central.With("good", t => t("dca") is >= -0.1 and < 0.1 ? 1 : 0);

        // A neutral track stands in for each that is cut, so that no event of the skim goes missing.
        var asNeutral = skim.With("id", t => t("good") == 1 ? t("pdg") : 22);
        var skimmed = await Api.AnalyzeAsync((await Api.ImportAsync(asNeutral.Bytes, "?columns=pdg:id")).Id());
        var cut = await Api.AnalyzeAsync(await service.WithColumns, """
            {"eventCuts": {"centrality": {"max": 60}}, "acceptance": {"cuts": {"dca": {"min": -0.1, "max": 0.1}}}}
            """);

        foreach (var route in new[] { "cumulants/pairs", "cumulants/triplets" })
        {
            var (expected, actual) = (await Api.ReadAsync($"analyses/{skimmed.Id()}/{route}"), await Api.ReadAsync($"analyses/{cut.Id()}/{route}"));
            Assert.All(["events", "cumulant", "normalizedError"], field => Assert.Equal($"{expected[field]}", $"{actual[field]}"));
        }

        var flow = cut.List("cutFlow").ToDictionary(step => step.Text("cut"), step => (step.Whole("events"), step.Whole("tracks")));
        Assert.Equal((Table.Weighted.Events, Table.Weighted.Rows.Length), flow["all"]);
        Assert.Equal((central.Events, central.Rows.Length), flow["eventCuts.centrality"]);
        Assert.Equal((central.Events, skim.Tracks.Count(t => t("good") == 1)), flow["acceptance.cuts.dca"]);
        Assert.Equal((central.Events, asNeutral.Tracks.Count(t => t("id") == 211)), flow["particles.species"]);
        Assert.Equal(cut.Whole("eventsAnalyzed"), flow["analyzed"].Item1);
    }

    // Tracks of 1, 1, a and a GeV along ±x and ±y have a sphericity of 2a / (1 + a). The fifth track is outside the acceptance.
    [Theory]
    [InlineData(0, 0.3, 30)]
    [InlineData(0.399, 0.401, 40)]
    [InlineData(0.99, 1, 50)]
    public async Task Sphericity_is_that_of_the_accepted_tracks(double min, double max, int events)
    {
        var rows = new[] { ("0.01", 30), ("0.25", 40), ("1", 50) }.SelectMany(kind => Enumerable.Repeat(kind.Item1, kind.Item2))
            .Select((a, e) => $"{e},1,0,0,1\n{e},-1,0,0,1\n{e},0,{a},0,1\n{e},0,-{a},0,-1\n{e},3,3,99,1\n");
        var dataset = await Api.ImportAsync(Encoding.ASCII.GetBytes($"event,px,py,pz,charge\n{string.Concat(rows)}"));

        var analysis = await Api.AnalyzeAsync(dataset.Id(), $$"""
            {"acceptance": {"eta": {"min": -1, "max": 1} }, "eventCuts": {"sphericity": {"min": {{min}}, "max": {{max}} } } }
            """);

        Assert.Equal(events, analysis.Whole("eventsAnalyzed"));
    }

    [Fact]
    public async Task A_missing_value_fails_its_cut_with_a_warning()
    {
        var table = Table.Weighted.With("hits", t => t("event") < 100 ? double.NaN : 80);
        var dataset = await Api.ImportAsync(table.Bytes, "?trackColumns=hits");

        var analysis = await Api.AnalyzeAsync(dataset.Id(), """{"particles": {"cuts": {"hits": {"min": 70}}}}""");

        Assert.Contains($"particles.cuts.hits: {table.Tracks.Count(t => t("event") < 100 && t("pdg") == 211)} tracks have no value", analysis.Warnings());
    }

    [Theory]
    [InlineData("""{"particles": {"cuts": {"dac": {"max": 1}}}}""", "particles.cuts.dac", "dca, w")]
    [InlineData("""{"particles": {"trackWeight": "pdg"}}""", "particles.trackWeight", "also offer")]
    [InlineData("""{"eventCuts": {"dca": {"max": 1}}}""", "eventCuts.dca", "centrality, xsec")]
    [InlineData("""{"eventWeight": "weight"}""", "eventWeight", "centrality, xsec")]
    [InlineData("""{"mixing": {"columns": {"psi": {"edges": [0, 1]}}}}""", "mixing.columns.psi", "sphericity")]
    [InlineData("""{"eventCuts": {"centrality": {"min": 5, "max": 5}}}""", "eventCuts.centrality.max", "above")]
    public async Task An_unknown_column_or_an_empty_interval_is_refused(string spec, string field, string advice) =>
        Assert.Contains(advice, (await Api.SubmitAsync(await service.WithColumns, spec)).ExpectFaultsIn(field));

    [Fact]
    public async Task Cuts_that_leave_no_event_say_so()
    {
        var analysis = await Api.AnalyzeAsync(await service.WithColumns, """{"eventCuts": {"centrality": {"min": 200}}}""", "failed");

        Assert.Contains("eventCuts", analysis.Text("error"));
    }
}
