using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Results;

public class FigureTests(SharedService service)
{
    private const string Pairs = """{"name": "pairs", "variable": "q", "axes": [{"bins": 5, "max": 1}]}""";
    private const string Sliced = """{"name": "pairs", "variable": "q", "axes": [{"bins": 5, "max": 1}], "slices": {"edges": [0, 0.3, 1]}}""";

    private Api Api => service.Api;

    [Fact]
    public async Task C_is_K_and_one()
    {
        var peaks = await service.Peaks;

        var figure = await ReadAsync($"{peaks}/plots/pairs?quantity=correlation&slice=1");

        AssertShows((await Api.ReadAsync($"{peaks}/cumulants/pairs?slice=1")).Numbers("normalized").Select(k => 1 + k), figure.Frames.Single());
        Assert.Contains("C(Q)", figure.Texts);
        Assert.Contains("1 + K3", (await ReadAsync($"analyses/{service.DefaultAnalysis.Id()}/plots/triplets?quantity=correlation")).Texts);
    }

    [Fact]
    public async Task A_fit_is_drawn_as_its_formula_above_its_pulls()
    {
        var route = $"{await service.Peaks}/fits/pairs?slice=0&minMultiplicity=3&max=0.45";

        var (fit, figure) = (await Api.ReadAsync(route), await ReadAsync($"{route}&format=svg&quantity=correlation"));

        var (upper, lower) = (figure.Frames[0], figure.Frames[1]);
        var (lambda, radius, norm) = (Value(fit, "lambda"), Value(fit, "radius"), Value(fit, "norm"));
        Assert.True(upper.Curve.Count > 10 * fit.List("curve").Length);
        Assert.All(upper.Curve, point =>
            Assert.Equal(norm * (1 + lambda * Math.Exp(-Math.Pow(point.X * radius / 0.1973269804, 2))), point.Y, 0.1 * upper.Resolution));
        Assert.Equal(0.45, upper.Curve[^1].X, 0.003);
        AssertShows(fit.Numbers("normalized").Select(k => 1 + k), upper);
        AssertShows(fit.List("pulls").OfType<JsonNode>().Select(pull => (double)pull), lower);
    }

    // In bins this narrow, the average over a bin is the value at its middle.
    [Theory]
    [InlineData("like?coulomb=finite&fix=lambda:0.7,radius:2&background=linear")]
    [InlineData("like?coulomb=gamow&model=exponential&divideBy=unlike&fix=lambda:0.7,radius:2")]
    [InlineData("triplets?fix=lambda:0.5,radius:1,b:0.2")]
    public async Task The_curve_passes_through_the_model_of_each_bin(string query)
    {
        const string Axes = """ "axes": [{"bins": 30, "min": 0.1, "max": 0.4}] """;
        var analysis = await service.AnalyzeAsync($$$"""
            {"observables": [{"name": "like", "variable": "q", {{{Axes}}}}, {"name": "triplets", "variable": "ghpAverage", {{{Axes}}}},
                             {"name": "unlike", "variable": "q", "partners": {"species": ["pi-"]}, {{{Axes}}}}]}
            """);

        var fit = await Api.ReadAsync($"{analysis}/fits/{query}");
        var frame = (await ReadAsync($"{analysis}/fits/{query}&format=svg&yMin=-3&yMax=3")).Frames[0];

        var curve = frame.Curve;
        var fitted = fit.Numbers("curve").Index().Where(bin => (bool)fit.List("fitted")[bin.Index]).ToList();
        Assert.True(fitted.Count > 15);
        Assert.All(fitted, bin =>
            Assert.Equal(bin.Item, curve.OrderBy(point => Math.Abs(point.X - (0.105 + 0.01 * bin.Index))).Take(2).Average(point => point.Y), 0.005));
    }

    [Fact]
    public async Task Out_side_and_long_have_a_panel_each()
    {
        var route = $"{await service.Peaks}/fits/3D?slice=0";

        var (fit, figure) = (await Api.ReadAsync(route), await ReadAsync($"{route}&format=svg"));
        var plain = await ReadAsync($"{await service.Peaks}/plots/3D?slice=0");

        Assert.Equal((6, 3), (figure.Frames.Count, plain.Frames.Count));
        Assert.All(fit.List("projections").Index(), each =>
        {
            var (measured, errors) = (each.Item.Numbers("normalized"), each.Item.Numbers("normalizedError"));
            AssertShows(measured, figure.Frames[each.Index]);
            AssertShows(measured, plain.Frames[each.Index]);
            AssertShows(each.Item.Numbers("curve").Select((curve, bin) => (measured[bin] - curve) / errors[bin]), figure.Frames[3 + each.Index]);
        });
        Assert.Single((await ReadAsync($"{await service.Peaks}/plots/3D?slice=0&layout=overlay")).Frames);
    }

    [Fact]
    public async Task Ranges_and_slices_make_a_grid()
    {
        var peaks = await service.Peaks;

        var frames = (await ReadAsync($"{peaks}/plots/pairs?ranges=2,3")).Frames;

        Assert.Equal((4, 2), (frames.Count, frames.DistinctBy(frame => frame.Top).Count()));
        await Assert.AllAsync(frames.Index(), async each =>
        {
            var (n, slice) = (2 + each.Index / 2, each.Index % 2);
            Assert.Equal([$"N = {n}", slice == 0 ? "kT = 0–0.15 GeV" : "kT = 0.15–0.5 GeV"], each.Item.Texts);
            var result = await Api.ReadAsync($"{peaks}/cumulants/pairs?minMultiplicity={n}&maxMultiplicity={n}&slice={slice}");
            AssertShows(result.Numbers("normalized"), each.Item);
        });
        Assert.Single((await ReadAsync($"{peaks}/plots/pairs?ranges=2,3&layout=overlay")).Frames);
        Assert.Single((await ReadAsync($"{peaks}/plots/pairs")).Frames);
        Assert.Equal(2, (await ReadAsync($"{peaks}/plots/pairs?layout=panels")).Frames.Count);
    }

    [Fact]
    public async Task Radii_have_a_panel_each_which_they_fill()
    {
        var route = $"{await service.Peaks}/radii/pairs?max=0.6&slice=0";

        var (items, frames) = ((await Api.ReadAsync(route)).List("items"), (await ReadAsync($"{route}&format=svg")).Frames);

        Assert.Equal(2, frames.Count);
        AssertShows(items.Select(item => Value(item, "radius")), frames[0]);
        AssertShows(items.Select(item => Value(item, "lambda")), frames[1]);
        Assert.True(Math.Abs(frames[0].DotPixels[0].Y - frames[0].DotPixels[1].Y) > frames[0].Height / 2);
    }

    [Fact]
    public async Task A_comparison_has_the_ratio_of_C_and_says_what_differs()
    {
        var own = await service.AnalyzeAsync($$"""{"observables": [{{Pairs}}]}""");
        var other = await service.AnalyzeAsync($$$"""{"particles": {"pt": {"min": 0.2}}, "observables": [{{{Pairs}}}, {"name": "more", "variable": "pt"}]}""");
        var (a, b) = (await Api.ReadAsync($"{own}/cumulants/pairs"), await Api.ReadAsync($"{other}/cumulants/pairs"));
        var plot = $"{own}/plots/pairs?compare={IdOf(other)}";

        var figure = await ReadAsync(plot);

        var ratios = a.Numbers("normalized").Zip(b.Numbers("normalized"), (x, y) => (1 + x) / (1 + y)).ToList();
        double Relative(JsonNode of, int bin) => of.Numbers("normalizedError")[bin] / (1 + of.Numbers("normalized")[bin]);
        AssertShows(ratios, figure.Frames[1]);
        Assert.Equal(
            ratios.Select((ratio, bin) => ratio * double.Hypot(Relative(a, bin), Relative(b, bin))),
            figure.Frames[1].Errors,
            (x, y) => Math.Abs(x - y) < 0.05 * figure.Frames[1].Resolution);
        Assert.Contains("from A to B: particles.pt.min: none → 0.2", figure.Texts);
        Assert.Contains("A and B share events", figure.Prose);
        AssertShows(ratios, (await ReadAsync($"{plot}&quantity=correlation")).Frames[1]);
        AssertShows(a.Numbers("cumulant").Zip(b.Numbers("cumulant"), (x, y) => x - y), (await ReadAsync($"{plot}&quantity=cumulant")).Frames[1]);
    }

    [Fact]
    public async Task What_has_no_slices_is_compared_with_each_slice_and_other_bins_have_no_ratio()
    {
        var sliced = await service.AnalyzeAsync($$"""{"observables": [{{Sliced}}]}""");
        var whole = await service.AnalyzeAsync($$"""{"observables": [{{Pairs}}]}""");
        var ofSlice = (await Api.ReadAsync($"{sliced}/cumulants/pairs?slice=1")).Numbers("normalized");
        var ratios = ofSlice.Zip((await Api.ReadAsync($"{whole}/cumulants/pairs")).Numbers("normalized"), (x, y) => (1 + x) / (1 + y)).ToList();

        var one = await ReadAsync($"{sliced}/plots/pairs?compare={IdOf(whole)}&slice=1");

        AssertShows(ratios, one.Frames[1]);
        Assert.Contains(one.Texts, text => text.EndsWith("(B), unsliced", StringComparison.Ordinal));
        AssertShows(ratios, (await ReadAsync($"{sliced}/plots/pairs?compare={IdOf(whole)}&layout=panels")).Frames[3]);
        Assert.Equal(2, (await ReadAsync($"{whole}/plots/pairs?compare={IdOf(sliced)}&slice=1")).Frames.Count);
        Assert.Contains("No bin in common", (await ReadAsync($"{whole}/plots/pairs?compare={service.DefaultAnalysis.Id()}")).Texts);
        (await Api.GetAsync($"{whole}/plots/pairs?compare={service.DefaultAnalysis.Id()}&slice=0")).ExpectFaultsIn("slice");
    }

    [Fact]
    public async Task Two_specs_differ_in_their_fields_with_observables_matched_by_name()
    {
        var own = await service.AnalyzeAsync(
            $$$"""{"name": "a", "pairCuts": {"minQ": 0.01}, "observables": [{"name": "pt", "variable": "pt"}, {{{Pairs}}}]}""");
        var other = await service.AnalyzeAsync($$$"""{"name": "b", "particles": {"species": ["pi-"]}, "observables": [{{{Pairs.Replace("5", "10")}}}]}""");

        var items = (await Api.ReadAsync($"{own}/differences?from={IdOf(other)}")).List("items")
            .ToDictionary(item => item.Text("path"), item => ((string?)item["value"], (string?)item["otherValue"]));

        Assert.Equal(["particles.species", "observables[pt]", "observables[pairs].axes[0].bins", "pairCuts.minQ"], items.Keys);
        Assert.Equal(
            [("""["pi+"]""", """["pi-"]"""), ("5", "10"), ("0.01", null)], items.Where(item => item.Key != "observables[pt]").Select(item => item.Value));
        Assert.Empty((await Api.ReadAsync($"{own}/differences?from={IdOf(own)}")).List("items"));
        (await Api.GetAsync($"{own}/differences")).ExpectFaultsIn("from");
        (await Api.GetAsync($"{own}/differences?from={Guid.Empty}")).ExpectProblem(HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task The_cuts_are_on_each_plot_and_in_each_HEPData_table()
    {
        const string Spec = """
            {"eventCuts": {"centrality": {"max": 80}}, "acceptance": {"eta": {"min": -0.9, "max": 0.9}},
             "particles": {"pt": {"min": 0.1, "max": 2}, "azimuth": [{"min": -170, "max": 100}], "cuts": {"dca": {"min": -5}}},
             "pairCuts": {"minQ": 0.005, "openingAngle": {"degrees": 1, "deltaPt": 0.01},
                          "box": {"deltaEta": 0.01, "deltaPhiRadians": 0.02, "field": -0.5, "radii": [1.2]}},
             "observables": [{"name": "pairs", "variable": "q", "axes": [{"bins": 10, "max": 1}]}]}
            """;
        var analysis = $"analyses/{(await Api.AnalyzeAsync(await service.WithColumns, Spec)).Id()}";
        (string On, string Text)[] cuts =
        [
            ("event cuts", "centrality < 80"),
            ("acceptance", "|η| < 0.9"),
            ("N counts", "π⁺, π⁻"),
            ("particles", "0.1 ≤ pT < 2 GeV, −170 ≤ φ < 100°, dca ≥ −5"),
            ("rejected pairs", "Q < 0.005 GeV, angle < 1° with |ΔpT| < 0.01 GeV, |Δη| < 0.01 with |Δφ*| < 0.02 at 1.2 m in −0.5 T"),
        ];

        string[] routes = ["cumulants/pairs?", "cumulants/pairs/covariance?", "fits/pairs?fix=radius:1&", "radii/pairs?fix=radius:1&", "factors?"];
        await Assert.AllAsync(routes, async route =>
        {
            var (figure, table) = (await ReadAsync($"{analysis}/{route}format=svg"), (await Api.GetAsync($"{analysis}/{route}format=hepdata")).Body);
            Assert.All(route == "factors?" ? cuts[..^1] : cuts, cut =>
            {
                Assert.Contains($"{cut.On}: {cut.Text}", figure.Prose);
                Assert.Contains($"name: '{cut.On}', value: '{cut.Text}'", table.Replace('"', '\''));
            });
        });
    }

    [Theory]
    [InlineData("plots/pairs?")]
    [InlineData("factors/plot?")]
    [InlineData("fits/pairs?fix=radius:1&")]
    [InlineData("radii/pairs?fix=radius:1&")]
    public async Task A_bare_figure_keeps_its_title_and_warnings_only_in_its_description(string plot)
    {
        var analysis = await service.AnalyzeAsync($$"""{"name": "My title", "mixing": {"minEvents": 100, "depth": 2}, "observables": [{{Pairs}}]}""");

        var (whole, bare) = (await ReadAsync($"{analysis}/{plot}format=svg"), await ReadAsync($"{analysis}/{plot}format=svg&bare=true"));

        Assert.Matches("^My title.*Warning: ", whole.Prose);
        Assert.DoesNotMatch("My title|Warning: ", bare.Prose);
        Assert.Contains("N counts", bare.Prose);
        Assert.Equal(whole.All("desc").Single().Value, bare.All("desc").Single().Value);
    }

    [Theory]
    [InlineData("radii/pairs?bare=true", "format")]
    [InlineData("plots/pairs?format=csv", "format")]
    [InlineData("factors/plot?format=root", "format")]
    [InlineData("fits/pairs?quantity=correlation&format=csv", "format")]
    [InlineData("fits/pairs?xMax=0.3", "format")]
    [InlineData("fits/pairs?quantity=cumulant&format=svg", "quantity")]
    [InlineData("fits/pairs?xMax=0&format=svg", "xMax")]
    public async Task A_figure_that_cannot_be_drawn_names_the_field(string route, string field) =>
        (await Api.GetAsync($"{await service.Peaks}/{route}")).ExpectFaultsIn(field);

    private static string IdOf(string route) => route.Split('/')[1];

    private static double Value(JsonNode fit, string name) => fit.List("parameters").Single(each => each.Text("name") == name).Number("value");

    private static void AssertShows(IEnumerable<double> expected, Figure.Frame frame) =>
        Assert.Equal(expected, frame.Dots.Select(dot => dot.Y), (a, b) => Math.Abs(a - b) < 0.05 * frame.Resolution);

    private Task<Figure> ReadAsync(string route) => Figure.ReadAsync(Api, route);
}
