using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Results;

public class RatioTests(SharedService service)
{
    private const string Spec = """
        {"classes": [{"min": 2, "max": 6}, {"min": 7}], "observables": [
          {"name": "like", "variable": "q", "axes": [{"bins": 10, "max": 1}], "addConjugate": true},
          {"name": "unlike", "variable": "q", "axes": [{"bins": 10, "max": 1}], "partners": {"species": ["pi-"]}},
          {"name": "coarse", "variable": "q", "axes": [{"bins": 5, "max": 1}]},
          {"name": "wide", "variable": "q", "axes": [{"bins": 10, "max": 2}]},
          {"name": "sliced", "variable": "q", "axes": [{"bins": 10, "max": 1}], "slices": {"edges": [0, 1]}},
          {"name": "eta", "variable": "deltaEta"}]}
        """;

    private Api Api => service.Api;

    [Theory]
    [InlineData("")]
    [InlineData("minMultiplicity=7&maxMultiplicity=7&rebin=2")]
    public async Task Within_an_analysis_the_same_group_is_left_out_of_both(string range)
    {
        var results = $"{await service.AnalyzeAsync(Spec)}/cumulants";
        var (like, unlike) = (await Api.ReadAsync($"{results}/like/replicas?{range}"), await Api.ReadAsync($"{results}/unlike/replicas?{range}"));
        var (c, d) = (like.Numbers("normalized").Select(k => 1 + k).ToList(), unlike.Numbers("normalized").Select(k => 1 + k).ToList());
        double Shift(JsonNode own, JsonNode other, int bin) =>
            (1 + own.Numbers("normalized")[bin] - c[bin]) / d[bin] - c[bin] / (d[bin] * d[bin]) * (1 + other.Numbers("normalized")[bin] - d[bin]);
        var errors = c.Select((_, bin) =>
            Math.Sqrt(like.List("items").Zip(unlike.List("items"), (own, other) => own.Number("weight") * Math.Pow(Shift(own, other, bin), 2)).Sum()));

        var ratio = await Api.ReadAsync($"{results}/like?divideBy=unlike&{range}");
        var covariance = await Api.ReadAsync($"{results}/like/covariance?divideBy=unlike&{range}");

        JsonAssert.Close(c.Zip(d, (own, other) => own / other - 1), ratio.Numbers("normalized"));
        JsonAssert.Close(errors, ratio.Numbers("normalizedError"));
        JsonAssert.Close(errors, covariance.List("normalized").Select((row, bin) => Math.Sqrt((double)row[bin]!)));
        JsonAssert.Close(ratio.Numbers("normalized"), ratio.Numbers("cumulant").Zip(ratio.Numbers("reference"), (a, b) => a / b));
        Assert.Equal("unlike", ratio["dividedBy"]!.Text("observable"));
    }

    [Theory]
    [InlineData("like", "")]
    [InlineData("unlike", "&divideBy=unlike")]
    public async Task Between_analyses_the_relative_errors_add_in_quadrature(string divisor, string query)
    {
        var own = await service.AnalyzeAsync(Spec);
        var other = (await Api.AnalyzeAsync((await Api.SimulateAsync("""{"model": "clusters", "events": 3000, "seed": 1}""")).Id(), Spec)).Id();
        var (a, b) =
            (await Api.ReadAsync($"{own}/cumulants/like?minMultiplicity=7"), await Api.ReadAsync($"analyses/{other}/cumulants/{divisor}?minMultiplicity=7"));
        double C(JsonNode of, int bin) => 1 + of.Numbers("normalized")[bin];
        double Relative(JsonNode of, int bin) => of.Numbers("normalizedError")[bin] / C(of, bin);
        var bins = Enumerable.Range(0, 10);

        var ratio = await Api.ReadAsync($"{own}/cumulants/like?minMultiplicity=7&divideByAnalysis={other}{query}");

        JsonAssert.Close(bins.Select(bin => C(a, bin) / C(b, bin) - 1), ratio.Numbers("normalized"));
        JsonAssert.Close(bins.Select(bin => C(a, bin) / C(b, bin) * double.Hypot(Relative(a, bin), Relative(b, bin))), ratio.Numbers("normalizedError"));
        Assert.DoesNotContain("same events", ratio["analysisWarnings"]!.ToJsonString());
    }

    [Fact]
    public async Task Two_analyses_of_the_same_events_get_a_warning()
    {
        var ratio = await Api.ReadAsync($"{await service.AnalyzeAsync(Spec)}/cumulants/like?divideByAnalysis={(await service.AnalyzeAsync(Spec))[9..]}");

        Assert.Contains("is of the same events", ratio["analysisWarnings"]!.ToJsonString());
    }

    [Fact]
    public async Task What_does_not_match_is_told_how_it_differs()
    {
        var results = await service.AnalyzeAsync(Spec);
        async Task<string> Refusal(string route, string field = "divideBy") => (await Api.GetAsync($"{results}/{route}")).ExpectFaultsIn(field);

        Assert.Contains("has 5 bins in Q from 0 to 1, not 10 from 0 to 1", await Refusal("cumulants/like?divideBy=coarse"));
        Assert.Contains("from 0 to 2 with an edge at 0.2, not from 0 to 1 with that edge at 0.1", await Refusal("fits/like?divideBy=wide"));
        Assert.Contains("has slices in kT, not no slices", await Refusal("radii/like?divideBy=sliced"));
        Assert.Contains("is of deltaEta, not q", await Refusal("plots/like?divideBy=eta"));
        Assert.Contains("It has: like, unlike", await Refusal("export?divideBy=none"));
        Assert.Contains("this observable itself", await Refusal("cumulants/like?divideBy=like"));
        Assert.Contains("jackknife", await Refusal("cumulants/unlike?divideBy=like&errors=poisson"));
        await Refusal("plots/like?divideBy=unlike&quantity=cumulant", "quantity");
        Assert.Contains("has 50 bins", await Refusal($"cumulants/like?divideBy=pairs&divideByAnalysis={service.DefaultAnalysis.Id()}"));
        (await Api.GetAsync($"{results}/cumulants/like?divideByAnalysis={Guid.Empty}")).ExpectProblem(HttpStatusCode.NotFound);
        Assert.Equal(["unlike"], (await Api.ReadAsync($"{results}/observables")).List("items")[0].List("divisors").Select(name => (string)name!));
    }

    [Fact]
    public async Task A_range_that_splits_a_pool_of_the_divisor_is_refused()
    {
        var pooled = await service.AnalyzeAsync("""{"mixing": {"tailFrom": 5}}""");

        var reply = await Api.GetAsync($"analyses/{service.DefaultAnalysis.Id()}/cumulants/pairs?maxMultiplicity=7&divideByAnalysis={pooled[9..]}");

        Assert.Contains("In the other analysis: The range splits N = 5", reply.ExpectFaultsIn("divideByAnalysis"));
    }

    [Fact]
    public async Task Plots_and_exports_say_that_they_are_of_a_ratio()
    {
        var results = await service.AnalyzeAsync(Spec);

        using var zip = new ZipArchive(new MemoryStream((await Api.DownloadAsync($"{results}/export?divideBy=unlike&format=csv")).Content));

        Assert.Contains("π⁺π⁺ + π⁻π⁻ over 'unlike'", (await Api.GetAsync($"{results}/plots/like?divideBy=unlike")).Body);
        Assert.Equal(
            3, zip.Entries.Count(entry => entry.Name.StartsWith("01-like", StringComparison.Ordinal) && entry.Name.EndsWith("-ratio.csv",
            StringComparison.Ordinal)));
        Assert.Equal(3, zip.Entries.Count(entry => entry.Name.Contains("ratio", StringComparison.Ordinal)));
    }

    // The attraction of the divisor would otherwise pass for more repulsion.
    [Fact]
    public async Task A_fit_over_unlike_sign_pairs_allows_for_the_Coulomb_force_of_both()
    {
        const string Pairs = """ "variable": "q", "axes": [{"bins": 25, "max": 0.125}], "waveFunction": "coulomb", "slices": {"edges": [0, 0.03]}""";
        var dataset = await Api.SimulateAsync(
            """{"model": "gaussianSource", "radius": 6, "events": 1500, "fixedMultiplicity": 60, "meanPt": 0.05, "maxEta": 0.5, "seed": 1}""");
        var results = $"analyses/{(await Api.AnalyzeAsync(dataset.Id(), $$$"""
            {"mixing": {"scheme": "none"},
             "observables": [{"name": "like", {{{Pairs}}}, "addConjugate": true}, {"name": "unlike", {{{Pairs}}}, "partners": {"species": ["pi-"]}}]}
            """)).Id()}";

        var fits = await Task.WhenAll(
            Api.ReadAsync($"{results}/fits/like?coulomb=finite"),
            Api.ReadAsync($"{results}/fits/unlike?coulomb=finite"),
            Api.ReadAsync($"{results}/fits/like?coulomb=finite&divideBy=unlike"),
            Api.ReadAsync($"{results}/fits/like?coulomb=gamow"));

        // At these kT, the source is up to 1% longer in the pairs' rest frame.
        Assert.All(
            fits[..3], fit => Assert.Equal([1, 6], fit.List("parameters")[..2].Select(each => each.Number("value")), (a, b) => Math.Abs(b / a - 1) < 0.025));
        Assert.Contains("CoulombOfDivisor", fits[2].Text("formula"));
        Assert.Contains("Fit with coulomb=finite", fits[3].Warnings());
    }

    [Fact]
    public async Task Radii_in_three_axes_and_of_triplets_take_a_divisor_without_a_peak()
    {
        const string Both = """
            {"observables": [{"name": "3d", "variable": "qOutSideLong", "axes": [{"bins": 8, "max": 0.4}, {"bins": 8, "max": 0.4}, {"bins": 8, "max": 0.4}]},
                             {"name": "k3", "variable": "ghpAverage", "axes": [{"bins": 15, "max": 0.6}]}], "classes": [{"min": 0, "max": 29}, {"min": 30}]}
            """;
        async Task<string> AnalyzeAsync(string model, int events) => (await Api.AnalyzeAsync(
            (await Api.SimulateAsync($$"""{"model": "{{model}}", "radius": 1.2, "meanMultiplicity": 30, "events": {{events}}, "seed": 3}""")).Id(), Both)).Id();
        var (data, simulation) = (await AnalyzeAsync("boseEinstein", 15_000), await AnalyzeAsync("uncorrelated", 8000));

        foreach (var route in new[] { "radii/3d?", "radii/k3?ranges=30-&" })
        {
            var plain = (await Api.ReadAsync($"analyses/{data}/{route}")).List("items")[^1].List("parameters")[1];
            var divided = (await Api.ReadAsync($"analyses/{data}/{route}divideByAnalysis={simulation}")).List("items")[^1].List("parameters")[1];

            Assert.InRange((divided.Number("value") - plain.Number("value")) / divided.Number("error"), -3, 3);
            Assert.InRange(divided.Number("error") / plain.Number("error"), 1.1, 3);
        }
    }
}
