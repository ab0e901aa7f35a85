namespace FemtoService.Tests.Dashboard;

[Collection<Alone>]
public class CardTests(SharedService service)
{
    [LongFact]
    public async Task A_file_with_several_collections_gets_a_picker_and_is_no_failure_in_the_list()
    {
        var dataset = await service.Api.ImportAsync(Samples.TwoCollections, "?name=two+collections&momentumUnit=MeV", "failed");
        await using var browser = await Browser.OpenAsync(service.Api.Site, "#/datasets");
        await browser.SeeAsync("needs a choice", $"tr:has([href$='{dataset.Id()}']) .badge:not(.failed)");
        await browser.InspectAsync("datasets");

        await browser.PressAsync("two collections");
        await browser.SeeAsync("Which tracks should be read?");
        Assert.Equal("", await browser.TextAsync(".error, .failed"));
        await browser.InspectAsync("picker");
        await browser.PressAsync("Pion");

        await browser.SeeAsync("2, or 2.0 per event");
        await browser.SeeAsync("momentumUnit MeV, collection Pion", "dd");
    }

    [LongFact]
    public async Task Plots_and_tables_show_that_they_are_computing_at_first_and_after_each_change()
    {
        const string Shown = "[...document.querySelectorAll('.live')].map(part => getComputedStyle(part, '::after').content)";
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/{await service.Peaks}");
        await browser.Page.EvaluateExpressionAsync(
            """
            const plain = fetch;
            window.gate = Promise.withResolvers();
            window.fetch = async (url, init) => (/\/(fits|radii)\//.test(url) && await gate.promise, plain(url, init));
            """);

        await browser.PressAsync("Fits and radii");
        await browser.SeeAsync("In each range of N");
        await ComputesAsync("computing");
        await browser.Page.EvaluateExpressionAsync("void (gate = Promise.withResolvers())");
        await browser.TypeAsync("max", "0.45");
        await ComputesAsync("computing-again");

        async Task ComputesAsync(string name)
        {
            Assert.Equal(Enumerable.Repeat("\"Computing …\"", 4), await browser.Page.EvaluateExpressionAsync<string[]>(Shown));
            await browser.InspectAsync(name, isComputing: true);
            await browser.Page.EvaluateExpressionAsync("gate.resolve()");
            await browser.Page.WaitForFunctionAsync($"() => {Shown}.every(content => content === 'none')");
        }
    }

    [LongFact]
    public async Task The_widest_table_of_radii_fits_the_page_and_the_phone()
    {
        await using var browser = await Browser.OpenAsync(
            service.Api.Site, $"#/{await service.Peaks}/fits?observable=3D&model=levy&background=linear&vary=range:max=0.4");

        await browser.SeeAsync("The second errors are systematic.");
        await browser.InspectAsync("widest-table");
        Assert.Null(await browser.Page.QuerySelectorAsync(".stacked"));
    }
}
