using System.Text;

namespace FemtoService.Tests.Dashboard;

[Collection<Alone>]
public class FigurePageTests(SharedService service)
{
    private const string Sliced = """{"observables": [{"name": "pairs", "variable": "q", "slices": {"edges": [0, 0.3, 0.6, 2]}}]}""";

    [LongFact]
    public async Task A_card_draws_C_in_the_chosen_layout_and_its_files_are_the_services()
    {
        var results = await service.AnalyzeAsync(Sliced);
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/{results}");
        Assert.DoesNotContain("C(Q)", (await browser.PlotsAsync(1))[0]);
        Assert.Null(await browser.Page.QuerySelectorAsync(".wide"));

        await browser.TypeAsync("quantity", "C");
        await browser.TypeAsync("pairs.layout", "panels");

        Assert.Contains("C(Q)", (await browser.PlotsAsync(1))[0]);
        await browser.Page.WaitForSelectorAsync(".wide");
        await browser.InspectAsync("panels");
        var plot = $"{results}/plots/pairs?quantity=correlation&layout=panels";
        await DownloadsAsync(browser, "PNG", $"{plot}&format=png");
        await DownloadsAsync(browser, "PDF", $"{plot}&format=pdf");
        await DownloadsAsync(browser, "PDF without title and warnings", $"{plot}&format=pdf&bare=true");
    }

    [LongFact]
    public async Task An_overlay_that_cannot_hold_every_slice_shows_the_first()
    {
        var results = await service.AnalyzeAsync(Sliced);
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/{results}?ranges=4,5,6,7,8");
        Assert.Contains("kT = 0.6–2 GeV", (await browser.PlotsAsync(1))[0]);

        await browser.TypeAsync("pairs.layout", "overlay");

        var plot = (await browser.PlotsAsync(1))[0];
        Assert.Contains("kT = 0–0.3 GeV", plot);
        Assert.DoesNotContain("kT = 0.6–2 GeV", plot);
    }

    [LongFact]
    public async Task A_fit_is_drawn_as_C_within_the_chosen_limits()
    {
        var results = await service.Peaks;
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/{results}/fits");

        await browser.TypeAsync("quantity", "C");
        await browser.TypeAsync("xMax", "0.3");

        Assert.Contains("C(Q)", (await browser.PlotsAsync(2))[0]);
        await DownloadsAsync(browser, "PNG", $"{results}/fits/pairs?quantity=correlation&xMax=0.3&format=png");
    }

    [LongFact]
    public async Task A_comparison_lists_how_the_specs_differ_and_asks_for_nothing_twice()
    {
        var sliced = await service.AnalyzeAsync(Sliced);
        var plain = await service.AnalyzeAsync(
            """
            {"name": "plain", "acceptance": {"pt": {"min": 0.2}}, "observables": [{"name": "pairs", "variable": "q"}],
             "variations": [{"name": "<b>", "source": "depth", "change": {"mixing": {"depth": 4}}}]}
            """);
        await using var browser = await Browser.OpenAsync(service.Api.Site);

        await browser.VisitAsync($"#/{plain}/compare?with={sliced.Split('/')[1]}&pairs.slice=1");

        var plot = (await browser.PlotsAsync(1))[0];
        Assert.All(["kT = 0.3–0.6 GeV", "CA / CB"], text => Assert.Contains(text, plot));
        var asked = await browser.Page.EvaluateExpressionAsync<string[]>("performance.getEntriesByType('resource').map(each => each.name)");
        Assert.Single(asked, address => address.Contains("/differences?", StringComparison.Ordinal));
        Assert.Distinct(asked);
        var cells = await browser.TextAsync("td");
        Assert.Contains("acceptance.pt.min\n0.2\nnot set", cells);
        Assert.Contains("observables[pairs].slices.variable\nnot set\n\"kT\"", cells);
        Assert.Contains("variations[<b>]", cells);
        await browser.InspectAsync("differences");

        // The slice is the other analysis's alone.
        await DownloadsAsync(browser, "CSV of plain, All N", $"{plain}/cumulants/pairs?format=csv");
        await DownloadsAsync(browser, "CSV of upload, All N", $"{sliced}/cumulants/pairs?slice=1&format=csv");
    }

    [LongTheory]
    [InlineData("", "ROOT of All N")]
    [InlineData("/fits", "ROOT of K and the curve")]
    [InlineData("/fits", "ROOT of The table")]
    [InlineData("/fits", "ROOT file with these fits")]
    [InlineData("/figures", "ROOT of Factors")]
    [InlineData("/downloads", "ROOT")]
    public async Task Each_tab_offers_ROOT_files(string tab, string button)
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/{await service.Peaks}{tab}");
        await browser.Page.WaitForFunctionAsync("() => !document.querySelector('[aria-busy]')");

        Assert.Equal("root", Encoding.ASCII.GetString(await browser.DownloadAsync(() => browser.PressAsync(button)), 0, 4));
    }

    [LongFact]
    public async Task A_datasets_distributions_come_as_ROOT_JSON_and_PDF()
    {
        var route = $"datasets/{service.GoldenDataset}/distributions";
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/datasets/{service.GoldenDataset}");
        await browser.PlotsAsync(1);

        Assert.Equal("root", Encoding.ASCII.GetString(await browser.DownloadAsync(() => browser.PressAsync("ROOT")), 0, 4));
        Assert.Equal((await service.Api.GetAsync(route)).Body, Encoding.UTF8.GetString(await browser.DownloadAsync(() => browser.PressAsync("JSON"))));
        await DownloadsAsync(browser, "PDF", $"{route}/plot?format=pdf");
    }

    private async Task DownloadsAsync(Browser browser, string button, string route) =>
        Assert.Equal((await service.Api.DownloadAsync(route)).Content, await browser.DownloadAsync(() => browser.PressAsync(button)));
}
