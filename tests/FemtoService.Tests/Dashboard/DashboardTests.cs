using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Dashboard;

/// <summary>A browser beside the fault tests would starve them of the processor.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class Alone;

[Collection<Alone>]
public class DashboardTests(SharedService service, KeyedService keyed) : IClassFixture<KeyedService>
{
    private const string Markup = "<img src=x onerror=document.title=1>'\"";

    [LongFact]
    public async Task Slices_and_cuts_entered_in_the_form_lead_to_projections_fits_and_radii()
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/new?from={(await service.Peaks).Split('/')[1]}");
        await browser.TypeAsync("observables[0].slices.edges", "0, 0.15, 0.3, 0.5");
        await browser.PressAsync("Close-pair cuts");
        await browser.TypeAsync("pairCuts.minQ", "0.01");
        await browser.TypeAsync("pairCuts.ellipse.deltaEta", "0.02");
        await browser.SeeAsync("Is required", "[name='pairCuts.ellipse.field'] + .fault");
        await browser.PressAsync("Classes in vertex z, centrality or another event column");
        await browser.InspectAsync("cuts");
        await browser.TypeAsync("pairCuts.ellipse.deltaEta", "");

        // A check box that was checked and cleared again must not leave half a cut behind.
        await browser.ToggleAsync("pairCuts.box.meanOverRadii");
        await browser.SeeAsync("Is required", "[name='pairCuts.box.field'] + .fault");
        await browser.ToggleAsync("pairCuts.box.meanOverRadii");
        await browser.PressAsync("Run analysis");

        await browser.SeeAsync("Fits and radii");
        Assert.Equal(0.01, (await service.Api.ReadAsync(browser.Address[2..]))["spec"]!["pairCuts"]!.Number("minQ"));
        await browser.TypeAsync("3D.slice", "kT 0.15");
        var plots = await browser.PlotsAsync(4);
        Assert.Contains("kT = 0.3–0.5 GeV", plots[0]);
        Assert.All(["kT = 0.15–0.5 GeV", "qout", "qside", "qlong"], text => Assert.Contains(text, plots[1]));
        await browser.InspectAsync("slices");

        await browser.PressAsync("Fits and radii");
        await browser.TypeAsync("max", "0.45");
        await browser.TypeAsync("range", "3");
        plots = await browser.PlotsAsync(2);
        Assert.Matches(@"N = 3; Gaussian fit up to 0.45 GeV.*R = \d\.\d+ ± ", plots[0]);
        Assert.Contains("R (fm)", plots[1]);
        await browser.SeeAsync("0.3–0.5", "td");
        await browser.InspectAsync("fits");
        await browser.TypeAsync("observable", "3D");
        await browser.SeeAsync("Rlong (fm)", "th");
        Assert.Contains("Rside", (await browser.PlotsAsync(2))[0]);
        await browser.InspectAsync("fits-3d");
        await browser.TypeAsync("max", "0.05");
        await browser.SeeAsync("more bins than parameters", ".plot");
    }

    [LongFact]
    public async Task The_form_offers_the_higher_orders_with_only_the_fields_that_they_take()
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/new?from={(await service.Peaks).Split('/')[1]}");
        await browser.SeeAsync("Observable 1");
        await browser.Page.SelectAsync("[name='observables[0].variable']", "star4");
        await browser.SeeAsync("the largest Q from a quadruplet's center");
        await browser.InspectAsync("star-form");
        await browser.PressAsync("Run analysis");

        await browser.SeeAsync("Fits and radii");
        var observable = (await service.Api.ReadAsync(browser.Address[2..]))["spec"]!.List("observables")[0];
        Assert.Equal(("star4", null), (observable.Text("variable"), observable["slices"]));
        await browser.TypeAsync("correction", "shape");
        Assert.Matches("K4.*shape|shape.*K4", (await browser.PlotsAsync(4))[0]);
        await browser.InspectAsync("star");
    }

    [LongFact]
    public async Task The_dashboard_and_Swagger_work_below_a_proxys_prefix()
    {
        using var data = new TemporaryFolder();
        using var process = new ServiceProcess(data.Path, "--Femto:TrustedProxies=127.0.0.1", $"--Femto:AdminKey={KeyedService.AdminKey}");
        using var nginx = await Nginx.StartAsync(Nginx.Documented, (await process.ReadyAsync()).Site);
        await using var browser = await Browser.OpenAsync(nginx.Site);

        await browser.TypeAsync("key", KeyedService.AdminKey);
        await browser.PressAsync("Continue");
        await browser.PressAsync("Simulate");
        await browser.SeeAsync("20,000", "dd");
        await browser.Page.GoToAsync($"{nginx.Site}swagger");

        await browser.SeeAsync("/femto", ".servers");
    }

    [LongFact]
    public async Task A_newcomer_with_a_key_and_a_keyboard_gets_from_a_simulated_sample_to_every_view()
    {
        var key = await keyed.NewKeyAsync("member");
        var api = (await keyed.Process.ReadyAsync()).WithKey(key);
        await using var browser = await Browser.OpenAsync(api.Site);
        await browser.TypeAsync("key", "wrong");
        await browser.PressAsync("Continue");
        await browser.SeeAsync("That key is unknown");
        await browser.InspectAsync("key");
        await browser.TypeAsync("key", key);
        await browser.PressAsync("Continue");
        await browser.SeeAsync("some member (member)", "header");
        await browser.InspectAsync("home");

        await browser.PressAsync("Simulate");
        await browser.SeeAsync("20,000", "dd");
        await browser.InspectAsync("dataset");
        await browser.PressAsync("Analyze");
        await browser.SeeAsync("What to measure");
        await browser.ChooseAsync("Triplets");
        await browser.TypeAsync("name", "Bose-Einstein pions, R = 1 fm");
        await browser.TypeAsync("observables[0].axes[0].bins", "many");
        await browser.TypeAsync("classes", "9-3");
        await browser.PressAsync("Run analysis");
        await browser.SeeAsync("Must be a 32-bit whole number", "[name='observables[0].axes[0].bins'] + .fault");
        await browser.SeeAsync("Must be at least min (9)", "[name=classes] + .fault");
        await browser.InspectAsync("form");
        await browser.TypeAsync("observables[0].axes[0].bins", "20");
        await browser.TypeAsync("observables[0].axes[0].max", "0.6");
        await browser.TypeAsync("observables[1].axes[0].edges", "0, 0.08, 0.12, 0.16, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6");
        await browser.TypeAsync("classes", "2-20, 21-40, 41-");
        await browser.SeeAsync("20,000 events will take about");
        await browser.PressAsync("Run analysis");

        await browser.SeeAsync("Figures 1–3");
        var route = browser.Address[2..];
        Assert.Equal(10, (await api.ReadAsync($"{route}/cumulants/triplets")).List("edges")[0].AsArray().Count);
        await browser.TypeAsync("multiplicity", "Classes");
        Assert.All(await browser.PlotsAsync(2), plot => Assert.Matches(@"N = 2–20.*N = 21–40.*N = 41–\d+", plot));
        await browser.InspectAsync("classes");
        await browser.TypeAsync("multiplicity", "One");
        await browser.TypeAsync("one", "25");
        await browser.TypeAsync("pairs.rebin", "4");

        // The address alone brings the same view back, and the curl line and the download give its numbers.
        await browser.VisitAsync(browser.Address);
        Assert.Contains("N = 25", (await browser.PlotsAsync(2))[0]);
        Assert.Equal(("one", "25", "4"), (await browser.ValueAsync("multiplicity"), await browser.ValueAsync("one"), await browser.ValueAsync("pairs.rebin")));
        var numbers = $"{route}/cumulants/pairs?minMultiplicity=25&maxMultiplicity=25&rebin=4";
        Assert.Contains($"curl -H \"Authorization: Bearer $FEMTO_KEY\" '{api.Site}api/v1/{numbers}'", await browser.TextAsync("pre"));
        Assert.DoesNotContain(key, await browser.Page.GetContentAsync());
        Assert.Equal((await api.GetAsync($"{numbers}&format=csv")).Body,
            Encoding.UTF8.GetString(await browser.DownloadAsync(() => browser.PressAsync("CSV of N = 25"))));
        Assert.Equal("PNG", Encoding.ASCII.GetString(await browser.DownloadAsync(() => browser.PressAsync("PNG")), 1, 3));
        await browser.PressAsync("curl");
        await browser.InspectAsync("fixed");

        await browser.PressAsync("Corrections");
        await browser.SeeAsync("N = 25, multinomial");
        await browser.TypeAsync("multiplicity", "A range");
        Assert.All(await browser.PlotsAsync(2), plot => Assert.Matches("exact.*Poisson.*N-multinomial", plot));
        await browser.InspectAsync("corrections");
        await browser.PressAsync("Figures 1–3");
        await browser.TypeAsync("multiplicities", "5, 20");
        Assert.Matches("N = 5N = 20", (await browser.PlotsAsync(4))[0]);
        await browser.InspectAsync("figures");

        await browser.PressAsync("Run again with changes");
        await browser.TypeAsync("acceptance.pt.min", "0.3");
        await browser.PressAsync("Run analysis");
        await browser.PressAsync("Compare");
        await browser.SeeAsync("Compare with");
        Assert.All(await browser.PlotsAsync(2), plot => Assert.Matches(@"changed\) \(A\), N = .*1 fm \(B\), N = ", plot));
        await browser.InspectAsync("compare");
        var (first, second) = ((await api.ReadAsync(route))["spec"]!, (await api.ReadAsync(browser.Address[2..browser.Address.LastIndexOf('/')]))["spec"]!);
        (first["name"], first["acceptance"]!["pt"]) = (second.Text("name"), new JsonObject { ["min"] = 0.3, ["max"] = null });
        Assert.Equal(first.ToJsonString(), second.ToJsonString());

        await browser.PressAsync("Spec and downloads");
        using var zip = new ZipArchive(new MemoryStream(await browser.DownloadAsync(() => browser.PressAsync("HEPData submission"))));
        Assert.NotNull(zip.GetEntry("submission.yaml"));
        await browser.InspectAsync("downloads");
        await browser.PressAsync("Analyses");
        await browser.SeeAsync("2 in all");
        await browser.InspectAsync("analyses");
        await browser.TypeAsync("status", "failed");
        await browser.SeeAsync("There are no analyses");

        await browser.PressAsync("Forget key");
        await browser.TypeAsync("key", await keyed.NewKeyAsync("reader"));
        await browser.PressAsync("Continue");
        await browser.SeeAsync("(reader)", "header");
        await browser.VisitAsync($"#/{route}");
        await browser.PlotsAsync(2);
        Assert.DoesNotMatch("Delete|Run again", await browser.TextAsync("a, button"));
    }

    [LongFact]
    public async Task A_dropped_file_that_fails_is_read_again_with_other_options_and_its_name_stays_text()
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site);
        await browser.Page.EvaluateFunctionAsync(
            """
            (name, text) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([text], name));
              document.querySelector('.drop').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
            }
            """,
            "<img src=x onerror=alert(1)>.csv",
            "event,a,py,pz,charge\n1,200,300,400,1\n1,100,200,900,-1\n2,500,100,300,1\n");

        await browser.SeeAsync("px", ".error");
        await browser.InspectAsync("failed-import");
        await browser.TypeAsync("columns", "speed:a");
        await browser.PressAsync("Import again");
        await browser.SeeAsync("speed", "[name=columns] + .fault");
        await browser.TypeAsync("columns", "px:a");
        await browser.PressAsync("Import again");

        await browser.SeeAsync("3, or 1.5 per event");
        Assert.Contains("MeV", await browser.TextAsync(".notice"));
        Assert.Equal("<img src=x onerror=alert(1)>.csv", await browser.TextAsync("h1"));
        await browser.InspectAsync("warnings");
    }

    [Fact]
    public async Task A_picked_file_is_uploaded_with_its_options()
    {
        await using var browser = await Browser.OpenAsync(service.Api.Site);

        await browser.PressAsync("Import options (set them before you choose files)");
        await browser.TypeAsync("momentumUnit", "MeV");
        await (await browser.Page.QuerySelectorAsync("[type=file]")).UploadFileAsync(SharedService.GoldenPath("events.csv"));

        await browser.SeeAsync("1,400", "dd");
        Assert.Contains("momentumUnit MeV", await browser.TextAsync("dd"));
    }

    [LongFact]
    public async Task Progress_is_shown_with_the_time_left_until_it_is_canceled()
    {
        var dataset = await service.Api.SimulateAsync(Samples.EndlessToCount);
        var id = (await service.Api.SubmitAsync(dataset.Id())).Expect(HttpStatusCode.Accepted).Id();
        try
        {
            await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/analyses/{id}");
            await browser.SeeAsync(" left", "progress + p");
            await browser.InspectAsync("progress");
            await browser.PressAsync("Cancel");
            await browser.SeeAsync("canceled", ".badge");

            browser.Page.Dialog += async (_, asked) => await asked.Dialog.Accept();
            await browser.PressAsync("Delete");
            await browser.SeeAsync(" in all");
            (await service.Api.GetAsync($"analyses/{id}")).ExpectProblem(HttpStatusCode.NotFound);
        }
        finally
        {
            await service.Api.DeleteAsync($"analyses/{id}");
        }
    }

    [LongFact]
    public async Task Every_kind_of_observable_is_drawn_and_run_again_unchanged_under_a_name_that_is_markup()
    {
        var spec = JsonNode.Parse("""
            {
              "particles": {"species": ["pi+"], "azimuth": [{"min": 20, "max": 160}, {"min": -160}], "rapidity": {"max": 3}},
              "conditioning": "multiplicityAndCount",
              "mixing": {"scheme": "buffer", "depth": 2, "bufferSize": 12},
              "observables": [
                {"name": "+- pairs", "variable": "q", "partners": {"species": ["pi-"], "pt": {"min": 0.1}}},
                {"name": "spectrum", "variable": "pt"},
                {"name": "flow", "variable": "rapidityPlane", "weight": "charge"}
              ]
            }
            """)!;
        spec["name"] = Markup;
        var analysis = await service.Api.AnalyzeAsync(service.GoldenDataset, spec.ToJsonString());
        await using var browser = await Browser.OpenAsync(service.Api.Site, $"#/analyses/{analysis.Id()}");

        Assert.All(await browser.PlotsAsync(3), plot => Assert.Contains(Markup, plot));
        Assert.Equal(Markup, await browser.TextAsync("h1"));
        await browser.InspectAsync("observables");
        await browser.VisitAsync($"#/analyses/{analysis.Id()}?ranges=900");
        await browser.SeeAsync("Nearest ranges that work", ".plot .error");

        await browser.PressAsync("Run again with changes");
        await browser.TypeAsync("particles.azimuth", await ShownAsync("particles.azimuth"));
        Assert.Equal("0.1", await browser.ValueAsync("observables[0].partners.pt.min"));
        await browser.InspectAsync("again");
        await browser.TypeAsync("name", Markup);
        await browser.PressAsync("Run analysis");
        await browser.SeeAsync("Figures 1–3");
        Assert.Equal(analysis["spec"]!.ToJsonString(), (await service.Api.ReadAsync(browser.Address[2..]))["spec"]!.ToJsonString());

        await browser.VisitAsync($"#/analyses/{Guid.Empty}");
        await browser.SeeAsync("There is no analysis");

        async Task<string> ShownAsync(string name)
        {
            await browser.Page.WaitForSelectorAsync($"[name='{name}']");
            return await browser.ValueAsync(name);
        }
    }
}
