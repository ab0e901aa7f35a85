using System.Text.Json.Nodes;

namespace FemtoService.Tests.Dashboard;

[Collection<Alone>]
public class ColumnPageTests(SharedService service)
{
    [LongFact]
    public async Task The_form_keeps_the_columns_that_its_cuts_weights_and_classes_need()
    {
        var dataset = await service.Api.ImportAsync(Table.Weighted.With("track.hits", _ => 80).Bytes, "?name=detector");
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/new?dataset={dataset.Id()}");
        await browser.PressAsync("Event cuts and weights");
        await browser.TypeAsync("eventCuts", "centrallity: to 80");
        await browser.SeeAsync("also offer", "[name=eventCuts] + .fault");
        await browser.TypeAsync("eventCuts", "centrality: to 80");
        await browser.TypeAsync("eventWeight", "xsec");
        await browser.PressAsync("More cuts");
        await browser.TypeAsync("acceptance.cuts", "dca: -0.15 to 0.15; track.hits: 70 to");
        await browser.PressAsync("Weights and efficiency");
        await browser.TypeAsync("particles.efficiency.pt", "0, 0.3, 100");
        await browser.TypeAsync("particles.efficiency.eta", "-20, 0, 20");
        await browser.TypeAsync("particles.efficiency.values", "0.5, 0.625; 0.8, 0.9");
        await browser.PressAsync("Classes in vertex z, centrality or another event column");
        await browser.TypeAsync("mixing.columns", "centrality: 2 from 0 to 80");
        await browser.SeeAsync("a copy of \"detector\" that keeps dca, track.hits, centrality, xsec");
        await browser.InspectAsync("columns-form");
        await browser.PressAsync("Run analysis");
        await browser.SeeAsync("Fits and radii");

        var spec = JsonNode.Parse("""
            {"eventCuts": {"centrality": {"min": null, "max": 80}}, "eventWeight": "xsec",
             "acceptance": {"cuts": {"dca": {"min": -0.15, "max": 0.15}, "track.hits": {"min": 70, "max": null}}},
             "particles": {"efficiency": {"values": [[0.5, 0.625], [0.8, 0.9]]}}, "mixing": {"columns": {"centrality": {"bins": 2, "max": 80}}}}
            """);
        JsonAssert.Matches(spec, (await service.Api.ReadAsync(browser.Address[2..]))["spec"], "spec");
        await browser.PressAsync("Spec and downloads");
        await browser.SeeAsync("acceptance.cuts.track.hits", "td");
        await browser.SeeAsync("Effective events", "dt");
        await browser.InspectAsync("cut-flow");
        await browser.PressAsync("Run again with changes");
        await browser.SeeAsync("will take about");
        Assert.Equal("dca: -0.15 to 0.15; track.hits: 70 to", await browser.ValueAsync("acceptance.cuts"));
    }

    [LongFact]
    public async Task A_dataset_shows_its_distributions_and_is_imported_again_with_other_columns()
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/datasets/{await service.WithColumns}");
        Assert.Matches("dca.*centrality", (await browser.PlotsAsync(1))[0]);
        await browser.InspectAsync("distributions");
        await browser.TypeAsync("trackColumns", "pdg");
        await browser.TypeAsync("eventColumns", "");
        await browser.PressAsync("Make a new dataset");

        await browser.SeeAsync("pdg", "td");
        Assert.DoesNotContain("centrality", (await browser.PlotsAsync(1))[0]);
    }

    [LongFact]
    public async Task Results_and_radii_are_shown_for_one_class_or_for_each()
    {
        var analysis = await PeakEvents.AnalyzeInClassesAsync(service.Api);
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/analyses/{analysis.Id()}");
        await browser.TypeAsync("by", "centrality");
        Assert.Matches("centrality = 0–20.*centrality = 20–100", (await browser.PlotsAsync(4))[0]);
        await browser.InspectAsync("each-class");
        await browser.TypeAsync("centrality.from", "20");
        Assert.DoesNotContain("centrality = 0–20", (await browser.PlotsAsync(4))[0]);

        await browser.PressAsync("Figures 1–3");
        await browser.TypeAsync("centrality.to", "20");
        Assert.Contains("centrality = 0–20", (await browser.PlotsAsync(4))[1]);
        await browser.PressAsync("Fits and radii");
        await browser.TypeAsync("by", "centrality");
        await browser.SeeAsync("20–100", "td");
        Assert.Contains("centrality", (await browser.PlotsAsync(2))[1]);
        await browser.InspectAsync("radii-by-class");
    }
}
