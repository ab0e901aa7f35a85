namespace FemtoService.Tests.Dashboard;

/// <summary>What is not on the first page of its list must still be found by the dashboard.</summary>
[Collection<Alone>]
public class ListLookupTests(SharedService service)
{
    [LongFact]
    public async Task A_dataset_keeps_its_name_in_the_form_after_200_newer_uploads()
    {
        using var data = new TemporaryFolder();
        using var process = new ServiceProcess(data.Path);
        var api = await process.ReadyAsync();
        var dataset = (await api.ImportAsync(Samples.Golden, "?name=the+first")).Id();
        var analysis = (await api.AnalyzeAsync(dataset)).Id();
        await Parallel.ForAsync(0, 200, new ParallelOptions { MaxDegreeOfParallelism = 8 },
            async (_, _) => await api.ImportAsync("event,px,py,pz,charge\n1,0.1,0.2,0.3,1\n"u8.ToArray()));

        await using var browser = await Browser.OpenAsync(api.Site, $"#/new?dataset={dataset}");
        await browser.SeeAsync("the first, 1,400 events", "label:has(:checked)");
        await browser.InspectAsync("old-dataset");
        await browser.VisitAsync($"#/new?from={analysis}");
        await browser.SeeAsync("the first, 1,400 events", "label:has(:checked)");

        await browser.VisitAsync("#/new");
        await browser.Page.ClickAsync("fieldset .link");
        await browser.Page.WaitForFunctionAsync("() => document.querySelectorAll('label > [type=checkbox]').length === 200");
        await browser.Page.ClickAsync("fieldset .link");
        await browser.SeeAsync("the first, 1,400 events", "label");

        await browser.VisitAsync("#/new");
        await browser.PressAsync("Choose");
        await browser.TypeAsync("json", $$"""{"datasetIds": ["{{dataset}}", "{{Guid.Empty}}"]}""");
        await browser.SeeAsync($"the first, 1,400 events\n {Guid.Empty}, which does not exist", "label:has(:checked)");
    }

    [LongFact]
    public async Task Older_analyses_are_offered_by_name_from_one_fetch_of_each_list()
    {
        async Task<string> AnalyzeAsync(string dataset, string name) => (await service.Api.AnalyzeAsync(dataset, $$"""{"name": "{{name}}"}""")).Id();
        var (own, other) = ((await service.Api.SimulateAsync(Samples.Small)).Id(), service.GoldenDataset);
        var stranger = await AnalyzeAsync(other, "old stranger");
        await AnalyzeAsync(own, "old sibling");
        var newest = await AnalyzeAsync(own, "newest");

        // Pages of one entry stand in for a hundred newer analyses.
        await using var browser = await Browser.OpenAsync(service.Api.Site);
        await browser.Page.EvaluateExpressionOnNewDocumentAsync(
            """
            const plain = fetch;
            window.lists = [];
            window.fetch = (url, init) => {
              if (url.includes('/analyses?')) lists.push(url);
              return plain(url.endsWith('/analyses?status=succeeded') ? `${url}&limit=1` : url, init);
            };
            """);
        await browser.VisitAsync($"#/analyses/{newest}/compare");
        await browser.SeeAsync("old sibling", "[name=with] :checked");
        Assert.Distinct(await browser.Page.EvaluateExpressionAsync<string[]>("lists"));
        Assert.DoesNotContain("old stranger", await browser.TextAsync("option"));
        await browser.PressAsync("Offer older analyses");
        await browser.SeeAsync("old stranger", "[name=with] option");

        await browser.VisitAsync($"#/analyses/{newest}?pairs.divideByAnalysis={stranger}");
        await browser.SeeAsync("old stranger", "[name='pairs.divideByAnalysis'] :checked");
        await browser.VisitAsync($"#/analyses/{newest}/fits?divideByAnalysis={stranger}");
        await browser.SeeAsync("old stranger", "[name=divideByAnalysis] :checked");
    }
}
