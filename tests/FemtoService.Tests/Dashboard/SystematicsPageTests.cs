namespace FemtoService.Tests.Dashboard;

[Collection<Alone>]
public class SystematicsPageTests(SharedService service)
{
    [LongFact]
    public async Task A_variation_from_the_form_gives_systematic_errors_in_plots_and_radii()
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/new?from={(await service.Peaks)[9..]}");
        await browser.ToggleAsync("observables[0].addConjugate");
        await browser.PressAsync("Add a variation");
        await browser.TypeAsync("variations[0].source", "charge");
        await browser.TypeAsync("variations[0].change", """{"mixing": {"dept": 4}}""");
        await browser.SeeAsync("mixing.dept: Unknown field");

        // Neither the false nor the null may be dropped on the way.
        await browser.TypeAsync("variations[0].change", """{"observables": [{"name": "pairs", "addConjugate": false}], "eventCuts": null}""");
        await browser.SeeAsync("will take about");
        await browser.InspectAsync("variation-form");
        await browser.PressAsync("Run analysis");
        await browser.SeeAsync("Fits and radii");
        Assert.Contains("systematic error", (await browser.PlotsAsync(4))[0]);
        await browser.InspectAsync("systematic-boxes");

        await browser.PressAsync("Fits and radii");
        await browser.PressAsync("Fixed parameters, bounds and systematic errors");
        await browser.TypeAsync("fix", "lambda:0.8");
        await browser.TypeAsync("vary", "range:max=0.3; range:max=0.45");
        await browser.TypeAsync("against", "mT");
        await browser.SeeAsync("0.8, fixed");
        await browser.SeeAsync("max=0.45");
        await browser.SeeAsync("The second errors are systematic.");
        await browser.InspectAsync("systematic-radii");
    }

    [LongFact]
    public async Task A_card_divides_by_another_observable_and_downloads_the_covariance()
    {
        var results = await service.AnalyzeAsync(
            """{"observables": [{"name": "like", "variable": "q"}, {"name": "unlike", "variable": "q", "partners": {"species": ["pi-"]}}]}""");
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/{results}");

        await browser.PressAsync("Ratio and momentum resolution");
        await browser.TypeAsync("like.divideBy", "unlike");

        await Eventually.TrueAsync(async () => (await browser.PlotsAsync(2))[0].Contains("over 'unlike'", StringComparison.Ordinal));
        await browser.InspectAsync("ratio");
        Assert.Equal(
            (await service.Api.DownloadAsync($"{results}/cumulants/like/covariance?divideBy=unlike&format=csv")).Content,
            await browser.DownloadAsync(() => browser.PressAsync("Covariance")));
    }
}
