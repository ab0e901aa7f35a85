namespace FemtoService.Tests.Dashboard;

[Collection<Alone>]
public class PresetPageTests(SharedService service)
{
    private const string Small = """{"model": "boseEinstein", "events": 10000, "meanMultiplicity": 20, "radius": 1, "seed": 1}""";
    private const string Large = """{"model": "boseEinstein", "events": 600, "fixedMultiplicity": 800, "radius": 5, "maxEta": 0.3, "seed": 1}""";
    private const string WithPoints = """{"model": "gaussianSource", "events": 60, "fixedMultiplicity": 1500, "radius": 5, "maxEta": 0.3, "seed": 1}""";

    // A fit in Q gives somewhat more than the source's width in the laboratory.
    [LongTheory]
    [InlineData("pp in Q", Small, "pairs", "radius", 1.0, 1.4)]
    [InlineData("Triplets", Small, "triplets", "radius", 0.9, 1.4)]
    [InlineData("Heavy-ion in three axes", Large, "3d", "radiusSide", 4.5, 5.5)]
    [InlineData("Model output", WithPoints, "3d", "radiusSide", 4.8, 5.2)]
    public async Task A_preset_finds_the_radius_of_its_kind_of_source_and_is_recognized_again(
        string preset, string sample, string observable, string radius, double least, double most)
    {
        var dataset = await service.Api.SimulateAsync(sample);
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/new?dataset={dataset.Id()}");
        Assert.Equal(preset == "Triplets" ? "pp in Q" : preset, await browser.TextAsync(":checked + strong"));
        await browser.ChooseAsync(preset);
        await browser.SeeAsync("will take about");
        Assert.Equal("", await browser.TextAsync("[open] > summary h2"));
        await browser.InspectAsync($"preset {preset}");
        await browser.PressAsync("Run analysis");
        await browser.SeeAsync("Fits and radii");

        var fit = await service.Api.ReadAsync($"{browser.Address[2..]}/fits/{observable}");
        Assert.InRange(fit.List("parameters").Single(each => each.Text("name") == radius).Number("value"), least, most);
        await browser.PressAsync("Run again with changes");
        await browser.SeeAsync(preset, ":checked + strong");
        Assert.Equal("", await browser.TextAsync("[open] > summary h2"));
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
}
