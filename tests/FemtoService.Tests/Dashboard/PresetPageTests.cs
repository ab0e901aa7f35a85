using System.Text.Json.Nodes;

namespace FemtoService.Tests.Dashboard;

[Collection<Alone>]
public class PresetPageTests(SharedService service)
{
    private const string Small = """{"model": "boseEinstein", "events": 10000, "meanMultiplicity": 20, "radius": 1, "seed": 1}""";
    private const string Large = """{"model": "boseEinstein", "events": 600, "fixedMultiplicity": 800, "radius": 5, "maxEta": 0.3, "seed": 1}""";
    private const string WithPoints = """{"model": "gaussianSource", "events": 60, "fixedMultiplicity": 1500, "radius": 5, "maxEta": 0.3, "seed": 1}""";

    // The radius in Q is not the source's width in the laboratory, so the plain analysis of the same events sets it.
    [LongFact]
    public async Task The_cut_and_the_bins_of_the_pp_preset_leave_the_radius_as_it_is()
    {
        var dataset = (await service.Api.SimulateAsync(Small)).Id();
        var plain = await ParameterAsync($"analyses/{(await service.Api.AnalyzeAsync(dataset)).Id()}", "pairs", "radius");

        var found = await ParameterAsync(await RunAsync("pp in Q", dataset), "pairs", "radius");

        Assert.Equal(plain.Number("value"), found.Number("value"), 3 * plain.Number("error"));
    }

    [LongTheory]
    [InlineData("Triplets", Small, "triplets", "radius", 0.9, 1.4)]
    [InlineData("Heavy-ion in three axes", Large, "3d", "radiusSide", 4.5, 5.5)]
    [InlineData("Model output", WithPoints, "3d", "radiusSide", 4.8, 5.2)]
    public async Task A_preset_finds_the_radius_of_its_kind_of_source(
        string preset, string sample, string observable, string radius, double least, double most)
    {
        var results = await RunAsync(preset, (await service.Api.SimulateAsync(sample)).Id());

        Assert.InRange((await ParameterAsync(results, observable, radius)).Number("value"), least, most);
    }

    [LongFact]
    public async Task What_was_typed_outlasts_the_presets_and_a_fold_opens_for_a_fault_or_an_unusual_value()
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/new?dataset={service.GoldenDataset}");
        await browser.SeeAsync("Needs emission points", ".option:has(:disabled)");
        await browser.TypeAsync("acceptance.pt.min", "0.2");
        await browser.TypeAsync("observables[0].axes[0].bins", "17");
        await browser.ChooseAsync("Heavy-ion in three axes");
        await browser.ChooseAsync("Triplets");
        Assert.Equal(("0.2", "40"), (await browser.ValueAsync("acceptance.pt.min"), await browser.ValueAsync("observables[0].axes[0].bins")));
        await browser.InspectAsync("preset-kept");
        await browser.ChooseAsync("Your own");
        Assert.Equal("17", await browser.ValueAsync("observables[0].axes[0].bins"));

        await browser.ChooseAsync("pp in Q");
        await browser.TypeAsync("mixing.depth", "1");
        await browser.Page.EvaluateExpressionAsync("document.querySelectorAll('details').forEach(fold => fold.open = false)");
        await browser.PressAsync("Run analysis");
        await browser.SeeAsync("Multiplicity and mixing", "[open] > summary");
        await browser.TypeAsync("mixing.depth", "4");
        await browser.PressAsync("Run analysis");
        await browser.PressAsync("Run again with changes");
        await browser.SeeAsync("pp in Q", ":checked + strong");
        Assert.Equal("Tracks and events\nMultiplicity and mixing", await browser.TextAsync("[open] > summary h2"));
    }

    [LongFact]
    public async Task The_form_knows_every_default_that_the_service_fills_in()
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/new?from={service.DefaultAnalysis.Id()}");

        Assert.Equal("Observables", await browser.TextAsync("[open] > summary h2"));
        Assert.Equal("Your own", await browser.TextAsync(":checked + strong"));
    }

    /// <summary>Runs a preset from the form, checks that the form recognizes it afterward, and returns the route.</summary>
    private async Task<string> RunAsync(string preset, string dataset)
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/new?dataset={dataset}");
        Assert.Equal(preset == "Triplets" ? "pp in Q" : preset, await browser.TextAsync(":checked + strong"));
        await browser.ChooseAsync(preset);
        await browser.SeeAsync("will take about");
        Assert.Equal("", await browser.TextAsync("[open] > summary h2"));
        await browser.InspectAsync($"preset {preset}");
        await browser.PressAsync("Run analysis");
        await browser.SeeAsync("Fits and radii");
        var results = browser.Address[2..];

        await browser.PressAsync("Run again with changes");
        await browser.SeeAsync(preset, ":checked + strong");
        Assert.Equal("", await browser.TextAsync("[open] > summary h2"));
        return results;
    }

    private async Task<JsonNode> ParameterAsync(string results, string observable, string name) =>
        (await service.Api.ReadAsync($"{results}/fits/{observable}")).List("parameters").Single(each => each.Text("name") == name);
}
