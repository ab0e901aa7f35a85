using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Analyses;

public class VariationTests(SharedService service)
{
    /// <summary>For <see cref="Samples.Weighted"/>, with its columns.</summary>
    public const string Spec = """
        {"name": "Varied", "particles": {"cuts": {"dca": {"min": -0.3, "max": 0.3}}}, "pairCuts": {"minQ": 0.02},
         "observables": [{"name": "pairs", "variable": "q", "axes": [{"bins": 5, "max": 1}], "addConjugate": true, "slices": {"edges": [0, 0.3, 1]}},
                         {"name": "unlike", "variable": "q", "axes": [{"bins": 5, "max": 1}], "partners": {"species": ["pi-"]},
                          "slices": {"edges": [0, 0.3, 1]}}],
         "variations": [
           {"name": "tight", "source": "DCA cut", "change": {"particles": {"cuts": {"dca": {"max": 0.1}}}}},
           {"name": "none", "source": "DCA cut", "change": {"particles": {"cuts": {"dca": null}}}},
           {"name": "one charge", "change": {"observables": [{"name": "pairs", "addConjugate": false}], "pairCuts": {"minQ": 0.1}}}]}
        """;

    private Api Api => service.Api;

    [Theory]
    [InlineData("cumulants/pairs?minMultiplicity=4&maxMultiplicity=9", "normalized")]
    [InlineData("cumulants/pairs?divideBy=unlike&slice=1", "normalized")]
    [InlineData("densities/unlike?rebin=5", "density")]
    public async Task The_shifts_are_those_of_the_changed_specs_submitted_by_themselves(string route, string field)
    {
        Action<JsonNode>[] changes =
        [
            spec => spec["particles"]!["cuts"]!["dca"]!["max"] = 0.1,
            spec => spec["particles"] = null,
            spec => (spec["observables"]![0]!["addConjugate"], spec["pairCuts"]!["minQ"]) = (false, 0.1),
        ];
        var alone = await Task.WhenAll(changes.Select(async change =>
        {
            var spec = JsonNode.Parse(Spec)!;
            spec["variations"] = null;
            change(spec);
            return await Api.ReadAsync($"{await AnalyzeAsync(spec.ToJsonString())}/{route}");
        }));
        var results = await AnalyzeAsync(Spec);

        var nominal = await Api.ReadAsync($"{results}/{route}");
        var significant = (await Api.ReadAsync($"{results}/{route}&systematics=significant"))["systematics"]!;

        var shifts = Array.ConvertAll(alone, each => each.Numbers(field).Zip(nominal.Numbers(field), (varied, own) => varied - own).ToArray());
        var limits = Array.ConvertAll(alone, each =>
            each.Numbers($"{field}Error").Zip(nominal.Numbers($"{field}Error"), (a, b) => 2 * Math.Sqrt(Math.Abs(a * a - b * b))).ToArray());
        var bins = Enumerable.Range(0, shifts[0].Length);
        double Total(Func<int, double> size) => double.Hypot(Math.Max(size(0), size(1)), size(2));
        Assert.All(nominal["systematics"]!.List("variations").Index(), each =>
        {
            Assert.Equal(shifts[each.Index], each.Item.Numbers("shift"));
            Assert.Equal(
                bins.Select(bin => Math.Abs(shifts[each.Index][bin]) > limits[each.Index][bin]), each.Item.List("significant").Select(mark => (bool)mark));
        });
        JsonAssert.Close(bins.Select(bin => Total(at => Math.Abs(shifts[at][bin]))), nominal["systematics"]!.Numbers("total"));
        JsonAssert.Close(
            bins.Select(bin => Total(at => Math.Abs(shifts[at][bin]) > limits[at][bin] ? Math.Abs(shifts[at][bin]) : 0)), significant.Numbers("total"));
        Assert.Null((await Api.ReadAsync($"{results}/{route}&systematics=none"))["systematics"]);
    }

    [Fact]
    public async Task They_are_one_job_that_is_listed_resubmitted_and_deleted_as_one()
    {
        var dataset = (await Api.ImportAsync(Samples.Weighted, "?trackColumns=dca")).Id();
        var analysis = await Api.AnalyzeAsync(dataset, Spec);
        var parts = analysis.List("variationIds").Select(id => $"analyses/{id}").ToList();
        var again = await Api.FinishAsync(await Api.PostAsync("analyses", analysis["spec"]!.ToJsonString()));
        var first = await Api.ReadAsync(parts[0]);

        Assert.Equal(await Api.ResultsAsync(analysis.Id()), await Api.ResultsAsync(again.Id()));
        Assert.Equal(2, (await Api.ReadAsync($"analyses?datasetId={dataset}")).Whole("total"));
        Assert.Equal(
            ("Varied (tight)", analysis.Id(), 0.1), (first.Text("name"), first.Text("variationOf"),
            (double)first["spec"]!["particles"]!["cuts"]!["dca"]!["max"]!));
        (await Api.DeleteAsync(parts[0])).ExpectProblem(HttpStatusCode.Conflict);
        Assert.Equal(HttpStatusCode.NoContent, (await Api.DeleteAsync($"analyses/{analysis.Id()}")).Status);
        Assert.All(await Task.WhenAll(parts.Select(part => Api.GetAsync(part))), reply => reply.ExpectProblem(HttpStatusCode.NotFound));
    }

    [Fact]
    public async Task One_cancel_stops_a_variation_and_leaves_nothing_behind()
    {
        var endless = (await Api.SimulateAsync(Samples.EndlessToCount)).Id();
        var accepted = await Api.SubmitAsync(service.GoldenDataset, $$$"""
            {"variations": [{"name": "quick", "change": {"mixing": {"depth": 3} } }, {"name": "slow", "change": {"datasetIds": ["{{{endless}}}"]}}]}
            """);
        var id = accepted.Expect(HttpStatusCode.Accepted).Id();

        var running = await Api.RunningAsync($"analyses/{id}", job => job.Number("progress") > 0.699);
        (await Api.DeleteAsync($"datasets/{endless}")).ExpectProblem(HttpStatusCode.Conflict);
        (await Api.PostAsync($"analyses/{id}/cancel")).Expect(HttpStatusCode.OK);

        using var db = service.Data.OpenSqlite();
        Assert.Empty(running.List("variationIds"));
        Assert.False(db.Analyses.Any(row => row.VariationOf == Guid.Parse(id)) || db.Subsamples.Any(row => row.AnalysisId == Guid.Parse(id)));
    }

    [Fact]
    public async Task A_variation_that_fails_or_warns_is_named()
    {
        var failed =
            await Api.AnalyzeAsync(service.GoldenDataset, """{"variations": [{"name": "strict", "change": {"mixing": {"minEvents": 5000}}}]}""", "failed");
        var warned = await Api.AnalyzeAsync(service.GoldenDataset, """{"variations": [{"name": "tail", "change": {"mixing": {"tailFrom": 3}}}]}""");
        var split = await Api.ReadAsync($"analyses/{warned.Id()}/cumulants/pairs?minMultiplicity=7&maxMultiplicity=7");

        Assert.StartsWith("In the variation 'strict': There are too few events", failed.Text("error"));
        Assert.Single(warned.List("warnings"), warning => ((string)warning!).StartsWith("In the variation 'tail': ", StringComparison.Ordinal));
        Assert.All(split["systematics"]!["total"]!.AsArray(), Assert.Null);
        Assert.Contains("the variation 'tail' has no result. The range splits N = 3", split.Warnings());
    }

    [Fact]
    public async Task Variations_that_change_N_or_miss_an_observable_are_called_out()
    {
        const string Misleading = """
            {"observables": [{"name": "a", "variable": "q"}, {"name": "own", "variable": "q", "particles": {"species": ["pi-"]}}],
             "variations": [{"name": "narrow", "change": {"acceptance": {"eta": {"max": 1}}}}, {"name": "hard", "change": {"particles": {"pt": {"min": 0.2}}}}]}
            """;

        JsonNode[] answers =
            [(await Api.ValidateAsync(service.GoldenDataset, Misleading)).Expect(HttpStatusCode.OK), await Api.AnalyzeAsync(service.GoldenDataset, Misleading)];

        Assert.All(
            answers, answer => Assert.Matches(@"what N counts \('narrow'\).*'own': Variations of the analysis's particles \('hard'\)", answer.Warnings()));
        Assert.DoesNotContain("'a': Variations", answers[1].Warnings());
    }

    [Theory]
    [InlineData("""{"name": "a", "change": {}}""", "change")]
    [InlineData("""{"name": "a", "change": 3}""", "change")]
    [InlineData("""{"name": "a/b", "change": {"mixing": {"depth": 3}}}""", "source")]
    [InlineData("""{"name": "a", "change": {"mixing": {"depth": 1}}}""", "change.mixing.depth")]
    [InlineData("""{"name": "a", "change": {"mixing": {"dept": null}}}""", "change.mixing.dept")]
    [InlineData("""{"name": "a", "change": {"variations": []}}""", "change.variations")]
    [InlineData("""{"name": "a", "change": {"observables": [{"name": "other", "variable": "q"}]}}""", "change.observables[0].name")]
    [InlineData("""{"name": "a", "change": {"observables": [{"name": "pairs", "axes": [{"bins": 10, "max": 1}]}]}}""", "change.observables[0]")]
    [InlineData("""{"name": "a", "change": {"particles": {"cuts": {"hits": {"min": 1}}}}}""", "change.particles.cuts.hits")]
    [InlineData("""{"name": "a", "change": {"datasetIds": ["00000000-0000-0000-0000-000000000000"]}}""", "change.datasetIds[0]")]
    public async Task A_fault_in_a_variation_is_refused_by_its_path(string variation, string field) =>
        (await Api.SubmitAsync(service.GoldenDataset, $$"""{"variations": [{{variation}}]}""")).ExpectFaultsIn($"variations[0].{field}");

    [LongFact]
    public async Task They_count_toward_the_estimate_the_columns_and_the_limits()
    {
        const string Twice =
            """{"variations": [{"name": "a", "change": {"pairCuts": {"minQ": 0.01}}}, {"name": "b", "change": {"pairCuts": {"minQ": 0.02}}}]}""";
        async Task<long> CellsAsync(string spec) =>
            (await Api.ValidateAsync(service.GoldenDataset, spec)).Expect(HttpStatusCode.OK)["estimate"]!.Whole("storedCells");
        var cells = await CellsAsync("{}");
        var columns = await Api.PostAsync(
            "analyses/columns", $$$"""{"datasetIds": ["{{{Guid.Empty}}}"], "variations": [{"name": "a", "change": {"eventWeight": "xsec"}}]}""");
        using var data = new TemporaryFolder();
        using var process = new ServiceProcess(data.Path, $"--Femto:Limits:MaxStoredCells={2 * cells}");
        var limited = await process.ReadyAsync();
        var dataset = (await limited.ImportAsync(Samples.Golden)).Id();

        Assert.Equal(3 * cells, await CellsAsync(Twice));
        Assert.Equal("xsec", (string)Assert.Single(columns.Expect(HttpStatusCode.OK).List("eventColumns"))!);
        Assert.Contains("With 2 variations", (await limited.SubmitAsync(dataset, Twice)).ExpectProblem(HttpStatusCode.RequestEntityTooLarge).Text("detail"));
        await limited.AnalyzeAsync(dataset);
    }

    [Fact]
    public async Task Files_give_each_source_and_plots_draw_boxes()
    {
        var route = $"{await AnalyzeAsync(Spec)}/cumulants/pairs?slice=0";
        var systematics = (await Api.ReadAsync(route))["systematics"]!;
        var (total, ofDca) = (systematics.Numbers("total")[0], systematics.List("sources")[0].Numbers("error")[0]);
        async Task<string> FileAsync(string format) => (await Api.GetAsync($"{route}&format={format}")).Body;

        var csv = (await FileAsync("csv")).Split('\n')[..2].Select(line => line.Trim().Split(',')).ToList();

        Assert.Equal($"{total}", csv[1][Array.IndexOf(csv[0], "normalizedSystematicError")]);
        Assert.Equal($"{ofDca}", csv[1][Array.IndexOf(csv[0], "normalizedSource1_DCA_cut")]);
        Assert.Contains($"{{symerror: {ofDca}, label: 'sys,DCA cut'}}", await FileAsync("hepdata"));
        Assert.Contains("""ErrorLabels: ["stat", "sys,DCA cut", "sys,one charge"]""", await FileAsync("yoda"));
        Assert.Contains($"\t{-ofDca}\t{ofDca}\t", await FileAsync("yoda"));
        Assert.Contains("systematic error", await FileAsync("svg"));
    }

    [Fact]
    public async Task Radii_are_fitted_again_under_each_variation_by_femto_too()
    {
        var spec = JsonNode.Parse(PeakEvents.Spec)!;
        spec["variations"] = JsonNode.Parse("""[{"name": "central", "source": "acceptance", "change": {"particles": {"eta": {"min": -1, "max": 1}}}}]""");
        var analysis = await Api.AnalyzeAsync((await Api.ImportAsync(PeakEvents.File)).Id(), spec.ToJsonString());
        const string Route = "radii/pairs?ranges=2,3&fix=norm:0.97";
        var varied = (await Api.ReadAsync($"analyses/{analysis.List("variationIds")[0]}/{Route}")).List("items");
        using var folder = new TemporaryFolder();
        var femto = new Femto(folder.Path, Api.Site);

        var items = (await Api.ReadAsync($"analyses/{analysis.Id()}/{Route}&vary=max=0.3")).List("items");
        var printed = await femto.RunAsync($"radii {analysis.Id()} pairs --ranges 2,3 --fix norm:0.97 --vary max=0.3 --json");
        var fit = await femto.RunAsync($"fit {analysis.Id()} pairs --vary range:max=0.3 --vary range:max=0.45 --bounds radius:1..");
        var covariance = await femto.RunAsync($"export {analysis.Id()} flat --covariance");

        static double Radius(JsonNode item) => item.List("parameters")[1].Number("value");
        Assert.Equal(varied.Zip(items, (a, b) => Radius(a) - Radius(b)), items.Select(item => item["systematics"]!.List("variations")[0].Numbers("shift")[1]));
        Assert.Equal(
            items.Select(item => item.List("parameters")[1].Number("systematicError")),
            printed.Json().List("items").Select(item => item.List("parameters")[1].Number("systematicError")));
        Assert.Matches(@"radius \(fm\) +[\d.]+ ± [\d.]+ ± [\d.]+", fit.Output);
        Assert.Matches(@"range +max=0.45 +-?[\d.]+", fit.Output);
        Assert.StartsWith("low1,high1,low2,high2,covariance", covariance.Output);
        Assert.Equal(
            (await Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/3D?slice=1&projection=side"))["systematics"]!.Numbers("total"),
            (await Api.ReadAsync($"analyses/{analysis.Id()}/fits/3D?slice=1&vary=max=0.25")).List("projections")[1].Numbers("normalizedSystematicError"));
        Assert.Contains("systematic error", (await Api.GetAsync($"analyses/{analysis.Id()}/fits/pairs?format=svg")).Body);
        Assert.Contains("label: 'sys,acceptance'", (await Api.GetAsync($"analyses/{analysis.Id()}/{Route}&format=hepdata")).Body);
    }

    private async Task<string> AnalyzeAsync(string spec) => $"analyses/{(await Api.AnalyzeAsync(await service.WithColumns, spec)).Id()}";
}
