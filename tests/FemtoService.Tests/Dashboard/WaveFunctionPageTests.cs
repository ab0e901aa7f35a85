namespace FemtoService.Tests.Dashboard;

[Collection<Alone>]
public class WaveFunctionPageTests(SharedService service)
{
    [LongFact]
    public async Task A_simulated_source_goes_by_the_hint_to_its_radii()
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site, "#/");
        await browser.TypeAsync("model", "A Gaussian");
        await browser.TypeAsync("events", "2000");
        await browser.TypeAsync("lifetime", "1");
        await browser.InspectAsync("source-form");
        await browser.PressAsync("Simulate");
        await browser.SeeAsync("100.0% of the tracks have one");
        await browser.PressAsync("Analyze");
        await browser.SeeAsync("What to measure");
        await browser.ChooseAsync("Triplets");
        await browser.SeeAsync("give the observable waveFunction: planeWave");
        await browser.TypeAsync("observables[0].waveFunction", "plane");
        await browser.TypeAsync("observables[1].waveFunction", "plane");
        await Eventually.TrueAsync(async () => await browser.TextAsync() is var text && text.Contains("will take about", StringComparison.Ordinal)
            && !text.Contains("no Bose-Einstein peak", StringComparison.Ordinal));
        await browser.InspectAsync("wave-function-form");
        await browser.PressAsync("Run analysis");
        await browser.SeeAsync("Fits and radii");

        await browser.TypeAsync("reference", "the");
        Assert.All(await browser.PlotsAsync(2), plot => Assert.Contains("plane waves over siblings", plot));
        await browser.InspectAsync("wave-functions");

        await browser.PressAsync("Run again with changes");
        await browser.TypeAsync("mixing.scheme", "none");
        await browser.SeeAsync("their own reference");
        await browser.PressAsync("Run analysis");
        await browser.PressAsync("Fits and radii");
        await browser.SeeAsync("HEPData submission with these fits");
        Assert.All(await browser.PlotsAsync(2), plot => Assert.Contains("plane waves over siblings", plot));
        await browser.InspectAsync("wave-function-radii");
    }
}
