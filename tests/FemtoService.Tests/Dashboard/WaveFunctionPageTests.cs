namespace FemtoService.Tests.Dashboard;

[Collection<Alone>]
public class WaveFunctionPageTests(SharedService service)
{
    [LongFact]
    public async Task A_simulated_source_goes_by_the_hint_to_its_radii()
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site, "#/");
        await browser.TypeAsync("model", "gaussianSource");
        await browser.TypeAsync("events", "2000");
        await browser.TypeAsync("lifetime", "1");
        await browser.InspectAsync("source-form");
        await browser.PressAsync("Simulate");
        await browser.SeeAsync("100.0% of the tracks have one");
        await browser.PressAsync("Analyze");
        await browser.SeeAsync("give the observable waveFunction: planeWave");
        await browser.TypeAsync("observables[0].waveFunction", "planeWave");
        await browser.TypeAsync("observables[1].waveFunction", "planeWave");
        await browser.SeeAsync("will take about");
        await browser.InspectAsync("wave-function-form");
        await browser.PressAsync("Run analysis");
        await browser.SeeAsync("Fits and radii");

        await browser.TypeAsync("reference", "siblings");
        Assert.All(await browser.PlotsAsync(2), plot => Assert.Contains("plane waves over siblings", plot));
        await browser.InspectAsync("wave-functions");

        await browser.PressAsync("Run again with changes");
        await browser.TypeAsync("mixing.scheme", "none");
        await browser.SeeAsync("their own reference");
        await browser.PressAsync("Run analysis");
        await browser.PressAsync("Fits and radii");
        Assert.All(await browser.PlotsAsync(2), plot => Assert.Contains("plane waves over siblings", plot));
        await browser.InspectAsync("wave-function-radii");
    }
}
