using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Analyses;

public class WaveFunctionTests(SharedService service)
{
    private const string Source = """{"model": "gaussianSource", "events": 60, "meanMultiplicity": 300, "shape": 30, "radius": 3, "maxEta": 0.1, "seed": 1}""";
    private const string Pairs = """{"name": "pairs", "variable": "q", "axes": [{"edges": [0, 0.1, 0.2, 0.4]}], "waveFunction": "planeWave"}""";

    private Api Api => service.Api;

    [Fact]
    public async Task The_golden_results_are_reproduced()
    {
        var golden = JsonNode.Parse(File.ReadAllText(SharedService.GoldenPath("wave-function.json")))!;

        var analysis = await Api.AnalyzeAsync(await service.WithColumns, golden["spec"]!.ToJsonString());

        Assert.Equal(2, golden["expected"]!.AsObject().Count);
        foreach (var (route, expected) in golden["expected"]!.AsObject())
        {
            var actual = await Api.ReadAsync($"analyses/{analysis.Id()}/{route}");
            var tolerance = 1e-5 * expected!.Numbers("reference").Max();
            Assert.All(expected!.AsObject(), field =>
                Assert.Equal(expected.Numbers(field.Key), actual.Numbers(field.Key), (a, b) => Math.Abs(a - b) <= tolerance));
        }
    }

    [Fact]
    public async Task The_siblings_give_the_weighted_mean_of_the_wave_function_with_or_without_mixing()
    {
        const string Weights = """ "eventWeight": "xsec", "particles": {"trackWeight": "w"}, "eventCuts": {"centrality": {"max": 50}} """;
        static double Energy(Func<string, double> track) =>
            double.Hypot(double.Hypot(track("px"), track("py")), double.Hypot(track("pz"), GoldenEvents.PionMass));
        static double Dot(double[] a, double[] b) => a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2];
        var pairs = (
            from tracks in Table.Weighted.Tracks.Where(track => track("pdg") == 211 && track("centrality") < 50).GroupBy(track => track("event"))
            from index in Enumerable.Range(0, tracks.Count())
            let a = tracks.ElementAt(index)
            from b in tracks.Take(index)
            let q = (double[])[a("px") - b("px"), a("py") - b("py"), a("pz") - b("pz"), Energy(a) - Energy(b)]
            let apart = "XYZT".Select(axis => a($"emission{axis}") - b($"emission{axis}")).ToArray()
            where -Dot(q, q) < 0.01
            select (Weight: a("xsec") * a("w") * b("w"), Cos: Math.Cos(Dot(q, apart) / 0.1973269804))).ToList();

        foreach (var (mixing, query) in new[] { ("""{"scheme": "none"}""", ""), ("""{"tailFrom": 0}""", "?reference=siblings") })
        {
            var analysis = await Api.AnalyzeAsync(await service.WithColumns, $$"""{"mixing": {{mixing}}, {{Weights}}, "observables": [{{Pairs}}]}""");
            var result = await Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/pairs{query}");

            Assert.Equal(
                ("planeWave", "siblings", pairs.Count), (result.Text("waveFunction"), result.Text("referenceKind"), result.Numbers("siblingCounts")[0]));
            Assert.Equal(pairs.Sum(pair => pair.Weight * pair.Cos) / pairs.Sum(pair => pair.Weight), result.Numbers("normalized")[0], 1e-5);
            Assert.InRange(result.Numbers("normalizedError")[0], 0.001, 0.1);
        }
    }

    [Fact]
    public async Task Without_mixing_each_class_is_one_subsample_and_no_event_is_lost()
    {
        var analysis = await Api.AnalyzeAsync(await service.WithColumns, $$"""
            {"mixing": {"scheme": "none", "columns": {"centrality": {"edges": [0, 50, 100]} } }, "classes": [{"min": 0, "max": 9}], "observables": [{{Pairs}}]}
            """);
        var subsamples = (await Api.ReadAsync($"analyses/{analysis.Id()}/subsamples")).List("items");

        Assert.Equal([true, true, false, false], subsamples.Select(each => each.Whole("maxMultiplicity") <= 9));
        Assert.Equal((0, ""), (analysis.Whole("eventsLeftOut"), analysis.Warnings()));
        Assert.Equal(
            subsamples[1].Whole("events"),
            (await Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/pairs?maxMultiplicity=9&eventClasses=centrality:1")).Whole("events"));
    }

    [Fact]
    public async Task Tracks_without_a_point_are_counted_and_left_out_only_of_such_an_observable()
    {
        var table = Table.Weighted;
        var (time, pdg) = (Array.IndexOf(table.Names, "emissionT"), Array.IndexOf(table.Names, "pdg"));
        var lost = table.Rows.Where((_, index) => index % 4 == 0).ToHashSet();
        var partial = table with { Rows = [.. table.Rows.Select(row => lost.Contains(row) ? [.. row[..time], double.NaN] : row)] };
        var whole = table with { Rows = [.. table.Rows.Except(lost)] };
        var spec = $$"""{"mixing": {"scheme": "none"}, "observables": [{{Pairs}}, {"name": "pt", "variable": "pt", "axes": [{"edges": [0, 100]}]}]}""";
        var dataset = await Api.ImportAsync(partial.Bytes);

        var analysis = await Api.AnalyzeAsync(dataset.Id(), spec);
        var expected = await Api.AnalyzeAsync((await Api.ImportAsync(whole.Bytes)).Id(), spec);

        var (pions, without) = (table.Rows.Count(row => row[pdg] == 211), lost.Count(row => row[pdg] == 211));
        Assert.Equal(0.75, dataset["emissionPoints"]!.Number("share"));
        Assert.Equal(without, analysis.List("cutFlow").Single(step => step.Text("cut") == "observables[0].waveFunction").Whole("withoutValue"));
        Assert.Contains($"{without} of {pions:N0} selected tracks have no emission point", analysis.Warnings());
        Assert.Equal([pions], (await Api.ReadAsync($"analyses/{analysis.Id()}/densities/pt")).Numbers("counts"));
        JsonAssert.Close(
            (await Api.ReadAsync($"analyses/{expected.Id()}/cumulants/pairs")).Numbers("normalized"),
            (await Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/pairs")).Numbers("normalized"));
    }

    [Fact]
    public async Task Pions_of_a_dataset_with_points_get_a_hint_and_a_dataset_without_says_how_to_get_them()
    {
        const string Hint = "waveFunction: planeWave";
        var dataset = await service.WithColumns;

        Assert.Contains("'pairs', 'triplets': The events have emission points", (await Api.AnalyzeAsync(dataset)).Warnings());
        Assert.Contains(Hint, (await Api.ValidateAsync(dataset)).Expect(HttpStatusCode.OK).Warnings());
        Assert.DoesNotContain(Hint, (await Api.AnalyzeAsync(dataset, """{"particles": {"species": ["K+"]}}""")).Warnings());
        Assert.DoesNotContain(Hint, service.DefaultAnalysis.Warnings());
        Assert.Contains(
            "columns=emissionX:NAME",
            (await Api.SubmitAsync(service.GoldenDataset, $$"""{"observables": [{{Pairs}}]}""")).ExpectFaultsIn("observables[0].waveFunction"));
    }

    [Theory]
    [InlineData("q", "planeWave", "p", null, "spin or the strong interaction")]
    [InlineData("q", "coulomb", "p", null, "spin or the strong interaction")]
    [InlineData("q", "planeWave", "gamma", null, "spin or the strong interaction")]
    [InlineData("q", "coulomb", "He4", null, "spin or the strong interaction")]
    [InlineData("q", "coulomb", "pi0", null, "neutral")]
    [InlineData("q", "coulomb", "p", "Lambda", "only the strong interaction")]
    [InlineData("q", "planeWave", "pi+", "pi-", "the weight 1")]
    [InlineData("q", "planeWave", "positive", null, "one named species")]
    [InlineData("ghpAverage", "coulomb", "pi+", null, "only for pairs")]
    [InlineData("ghpMax", "planeWave", "pi+", "pi-", "triplets of one species")]
    [InlineData("star", "planeWave", "pi+", null, "q, qOutSideLong, ghpAverage, ghpMax")]
    [InlineData("deltaEta", "planeWave", "pi+", null, "Does not apply to deltaEta")]
    public async Task A_wave_function_that_would_mean_nothing_is_refused(string variable, string wave, string species, string? partners, string why)
    {
        var second = partners is null ? "null" : $$"""{"species": ["{{partners}}"]}""";
        var spec = $$"""
            {"particles": {"species": ["{{species}}"]},
             "observables": [{"name": "x", "variable": "{{variable}}", "waveFunction": "{{wave}}", "partners": {{second}} }]}
            """;

        Assert.Contains(why, (await Api.SubmitAsync(await service.WithColumns, spec)).ExpectFaultsIn("observables[0].waveFunction"));
    }

    [Theory]
    [InlineData($$"""{"mixing": {"scheme": "buffer"}, "observables": [{{Pairs}}]}""", "mixing.scheme")]
    [InlineData($$"""{"productCounters": true, "observables": [{{Pairs}}]}""", "productCounters")]
    [InlineData($$"""{"mixing": {"scheme": "none"}, "conditioning": "multiplicityAndCount", "observables": [{{Pairs}}]}""", "conditioning")]
    [InlineData("""{"mixing": {"scheme": "none"}, "observables": [{"name": "x", "variable": "q"}]}""", "observables[0].waveFunction")]
    public async Task What_does_not_go_with_it_is_refused_by_name(string spec, string field) =>
        (await Api.SubmitAsync(await service.WithColumns, spec)).ExpectFaultsIn(field);

    [Fact]
    public async Task Queries_that_cannot_be_answered_are_refused_by_name()
    {
        var route = $"analyses/{(await Api.AnalyzeAsync(await service.WithColumns, $$"""{"mixing": {"scheme": "none"}, "observables": [{{Pairs}}]}""")).Id()}";
        var plain = $"analyses/{service.DefaultAnalysis.Id()}";

        foreach (var kind in (string[])["cumulants/pairs", "cumulants/pairs/covariance", "plots/pairs", "fits/pairs", "radii/pairs", "export"])
        {
            (await Api.GetAsync($"{route}/{kind}?reference=mixed")).ExpectFaultsIn("reference");
            (await Api.GetAsync($"{plain}/{kind}?reference=siblings")).ExpectFaultsIn("reference");
        }

        (await Api.GetAsync($"{route}/cumulants/pairs?errors=poisson")).ExpectFaultsIn("errors");
        (await Api.GetAsync($"{route}/cumulants/pairs?correction=poisson")).ExpectFaultsIn("correction");
        (await Api.GetAsync($"{route}/fits/pairs?coulomb=gamow")).ExpectFaultsIn("coulomb");
        Assert.Equal(["siblings"], (await Api.ReadAsync($"{route}/observables")).List("items")[0].List("references").Select(each => (string)each!));
    }

    [Fact]
    public async Task Fits_radii_plots_and_exports_take_the_siblings_and_say_so()
    {
        var analysis = await Api.AnalyzeAsync((await Api.SimulateAsync(Source)).Id(), """
            {"mixing": {"tailFrom": 0}, "observables": [
              {"name": "3d", "variable": "qOutSideLong", "axes": [{"bins": 20, "max": 0.2}, {"bins": 20, "max": 0.2}, {"bins": 20, "max": 0.2}],
               "slices": {"edges": [0.1, 0.3, 0.8]}, "waveFunction": "planeWave"},
              {"name": "coulomb", "variable": "q", "axes": [{"bins": 20, "max": 0.2}], "waveFunction": "coulomb"},
              {"name": "triplets", "variable": "ghpAverage", "axes": [{"bins": 10, "max": 0.15}], "waveFunction": "planeWave"},
              {"name": "plain", "variable": "q"}]}
            """);
        var route = $"analyses/{analysis.Id()}";

        var radii = await Api.ReadAsync($"{route}/radii/3d?reference=siblings");
        var triplets = (await Api.PostAsync($"{route}/fits", """{"observable": "triplets", "reference": "siblings"}""")).Expect(HttpStatusCode.OK);
        using var archive = new ZipArchive(new MemoryStream((await Api.DownloadAsync($"{route}/radii/3d/export?reference=siblings&format=csv")).Content));

        Assert.Equal("siblings", radii.Text("referenceKind"));
        Assert.All(radii.List("items").SelectMany(item => item.List("parameters")), each =>
            Assert.Equal(each.Text("name").StartsWith("radius", StringComparison.Ordinal) ? 3 : 1, each.Number("value"), 4 * each.Number("error")));
        Assert.Equal(["lambda", "radius", "norm"], triplets.List("parameters").Select(each => each.Text("name")));
        Assert.Contains("weighted with their Coulomb force", (await Api.ReadAsync($"{route}/fits/coulomb?reference=siblings")).Warnings());
        Assert.Contains("plane waves over siblings", (await Api.GetAsync($"{route}/plots/3d?reference=siblings&slice=0")).Body);
        Assert.Contains("referenceKind", (await Api.GetAsync($"{route}/cumulants/coulomb?reference=siblings&format=hepdata")).Body);
        Assert.All(archive.Entries.Where(entry => entry.Name[0] == '0'), entry =>
            Assert.Equal(!entry.Name.Contains("plain", StringComparison.Ordinal), entry.Name.Contains("-siblings", StringComparison.Ordinal)));

        // A projection reads its own copy of the counts near the axes.
        var near = await Api.ReadAsync($"{route}/cumulants/3d?reference=siblings&projection=out&slice=0");
        var all = await Api.ReadAsync($"{route}/cumulants/3d?reference=siblings&slice=0");
        Assert.Equal(all.Numbers("cumulant").Where((_, bin) => bin < 80 && bin % 20 < 4).Sum(), near.Numbers("cumulant")[0], 1e-9);
    }

    [Fact]
    public async Task Only_the_Gaussian_source_takes_a_lifetime_or_flow() =>
        (await Api.PostAsync("datasets/simulated", """{"model": "boseEinstein", "lifetime": 2, "flow": 0.5}""")).ExpectFaultsIn("lifetime", "flow");
}
