using System.Text.Json.Nodes;

namespace FemtoService.Tests.Results;

public class PlotTests(SharedService service)
{
    private string Route => $"analyses/{service.DefaultAnalysis.Id()}";

    [Theory]
    [InlineData("cumulants/pairs?format=svg", "cumulants/pairs", "normalized", "Q (GeV)", "K2")]
    [InlineData("plots/triplets?ranges=5-9&quantity=cumulant", "cumulants/triplets?minMultiplicity=5&maxMultiplicity=9", "cumulant", "Qrms (GeV)",
        "κ3 per event and bin")]
    [InlineData("plots/pairs?ranges=4&corrections=poisson,exact&rebin=5", "cumulants/pairs?minMultiplicity=4&maxMultiplicity=4&correction=poisson&rebin=5",
        "normalized", "Q (GeV)", "K2")]
    [InlineData("plots/pairs?quantity=density", "densities/pairs", "density", "Q (GeV)", "ρ2 per event and bin")]
    public async Task Points_and_error_bars_stand_at_their_numbers_and_inside_the_frame(string plot, string numbers, string field, string x, string y)
    {
        var (svg, json) = (await SvgAsync($"{Route}/{plot}"), await service.Api.ReadAsync($"{Route}/{numbers}"));
        var bins = json[field]!.AsArray().Zip(json[$"{field}Error"]!.AsArray()).Where(bin => bin.Second is not null)
            .Select(bin => ((double)bin.First!, (double)bin.Second!)).ToList();

        var frame = svg.Frames.Single();
        var baseline = svg.All("polyline").Single(line => Figure.Style(line).Contains("dasharray"));
        Assert.True(bins.Count > 5);
        Assert.Equal(bins.Select(bin => bin.Item1), frame.Dots.Select(dot => dot.Y), Near(frame));
        Assert.Equal(bins.Select(bin => bin.Item2), frame.Errors, Near(frame));
        Assert.All(bins.SelectMany(bin => new[] { bin.Item1 - bin.Item2, bin.Item1 + bin.Item2 }), end =>
            Assert.InRange(end, frame.ValueAt((0, frame.Top + frame.Height - 5)).Y, frame.ValueAt((0, frame.Top + 5)).Y));
        Assert.Equal(0, frame.ValueAt(Figure.Corners(baseline)[0]).Y, 0.05 * frame.Resolution);
        Assert.Superset(new HashSet<string> { x, y }, svg.Texts.ToHashSet());
    }

    [Fact]
    public async Task Figure_3_shows_the_exact_factors_beside_the_multinomial_ones()
    {
        var items = (await service.Api.ReadAsync($"{Route}/factors")).List("items").Where(n => n.Whole("events") >= 20 && n.Whole("multiplicity") > 1).ToList();
        var svg = await SvgAsync($"{Route}/factors/plot?figure=approximations");

        var frame = svg.Frames.Single();
        IEnumerable<double> Squares(string style) => svg.All("rect").Where(rect => Figure.Style(rect).Contains(style)).SkipLast(1)
            .Select(rect => frame.ValueAt((0, Figure.At(rect, "y") + Figure.At(rect, "height") / 2)).Y);
        Assert.Equal(items.Select(n => 1 / (n.Number("multiplicity") - 1)), Squares($"fill:none;stroke:{Figure.Orange}"), Near(frame));
        Assert.Equal(
            items.Where(n => n.Number("f2Error") < 0.2 * n.Number("f2")).Select(n => 1 / n.Number("f2") - 1), Squares($"fill:{Figure.Orange}"), Near(frame));
    }

    [Fact]
    public async Task The_figures_of_a_sample_in_which_every_N_is_rare_still_have_points()
    {
        var dataset = await service.Api.SimulateAsync("""{"model": "uncorrelated", "events": 300, "meanMultiplicity": 50, "seed": 1}""");
        var analysis = await service.Api.AnalyzeAsync(dataset.Id(), """{"observables": [{"name": "pairs", "variable": "q"}]}""");
        var route = $"analyses/{analysis.Id()}/factors";

        Assert.DoesNotContain((await service.Api.ReadAsync(route)).List("items"), item => item.Whole("events") >= 20);
        Assert.True((await SvgAsync($"{route}/plot")).All("ellipse").Count() > 20);
    }

    [Fact]
    public async Task Names_stay_text_and_two_analyses_of_one_name_are_told_apart()
    {
        const string Name = "</text><script>a_{b}^{c}&amp;\u0001\uFFFF";
        var spec = new JsonObject { ["name"] = Name }.ToJsonString();
        var (one, other) = (await service.AnalyzeAsync(spec), await service.AnalyzeAsync(spec));

        var svg = await SvgAsync($"{one}/plots/pairs?compare={other.Split('/')[1]}&ranges=7");

        Assert.Empty(svg.All("script"));
        Assert.Superset(
            new HashSet<string> { "</text><script>a_{b}^{c}&amp;   (A), N = 7", "</text><script>a_{b}^{c}&amp;   (B), N = 7" },
            svg.Texts.ToHashSet());
    }

    [Theory]
    [InlineData("plots/pairs?ranges=2-12", "ranges")]
    [InlineData("plots/pairs?ranges=9-3&corrections=best&rebin=0", "ranges corrections rebin")]
    [InlineData("plots/pairs?ranges=2,3,4,5,6&corrections=exact,poisson,multinomial", "ranges")]
    [InlineData("plots/pairs?yMin=1&yMax=1", "yMax")]
    [InlineData("plots/pairs?xMax=0", "xMax")]
    [InlineData("plots/pairs?quantity=density&errors=poisson", "quantity")]
    [InlineData("factors/plot?figure=countDistribution&multiplicities=5,900", "multiplicities")]
    [InlineData("factors/plot?multiplicities=5", "multiplicities")]
    public async Task A_plot_that_cannot_be_drawn_names_the_field(string plot, string fields) =>
        (await service.Api.GetAsync($"{Route}/{plot}")).ExpectFaultsIn(fields.Split(' '));

    [Fact]
    public async Task An_analysis_without_any_particles_is_still_drawn_but_compared_only_with_its_like()
    {
        var empty = await service.AnalyzeAsync(
            """{"particles": {"species": ["He4"]}, "observables": [{"name": "pairs", "variable": "rapidityPlane"}, {"name": "q", "variable": "q"}]}""");

        string[] plots = ["plots/pairs", "plots/q?yMin=5", "factors/plot", "factors/plot?figure=countDistribution", "factors/plot?figure=approximations"];
        Assert.All(await Task.WhenAll(plots.Select(plot => SvgAsync($"{empty}/{plot}"))), svg => Assert.DoesNotMatch("NaN|xception", $"{svg.Svg}"));
        Assert.Contains("Too few tracks or events to show anything", (await SvgAsync($"{empty}/plots/q")).Texts);
        (await service.Api.GetAsync($"{Route}/plots/pairs?compare={empty.Split('/')[1]}")).ExpectFaultsIn("compare");
        (await service.Api.GetAsync($"{empty}/plots/pairs?ranges=4,5")).ExpectFaultsIn("observable");
    }

    private static Func<double, double, bool> Near(Figure.Frame frame) => (a, b) => Math.Abs(a - b) < 0.05 * frame.Resolution;

    private Task<Figure> SvgAsync(string route) => Figure.ReadAsync(service.Api, route);
}
