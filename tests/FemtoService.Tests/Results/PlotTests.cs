using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace FemtoService.Tests.Results;

public class PlotTests(SharedService service)
{
    private const string Blue = "rgb(0,114,178)";
    private const string Orange = "rgb(213,94,0)";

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

        var height = Scale(svg);
        var bars = All(svg, "polyline").Where(line => Style(line).Contains(Blue)).Select(Corners).Where(ends => ends.Length == 4 && ends[0] == ends[2])
            .ToList();
        var frame = All(svg, "rect").First(rect => Style(rect).Contains("stroke:black"));
        Assert.True(bins.Count > 5);
        Assert.Equal(bins.Select(bin => height(bin.Item1)), All(svg, "ellipse").Where(dot => Style(dot).Contains(Blue)).Select(dot => At(dot, "cy"))
            .SkipLast(1), Near);
        Assert.Equal(bins.SelectMany(bin => new[] { height(bin.Item1 - bin.Item2), height(bin.Item1 + bin.Item2) }),
            bars.SelectMany(bar => new[] { bar[1], bar[3] }), Near);
        Assert.All(bars.SelectMany(bar => new[] { bar[1], bar[3] }), end => Assert.InRange(end, At(frame, "y") + 5, At(frame, "y") + At(frame, "height") - 5));
        Assert.Equal([height(0)], All(svg, "polyline").Where(line => Style(line).Contains("dasharray")).Select(line => Corners(line)[1]), Near);
        Assert.Superset(new HashSet<string> { x, y }, Texts(svg).ToHashSet());
    }

    [Fact]
    public async Task Figure_3_shows_the_exact_factors_beside_the_multinomial_ones()
    {
        var items = (await service.Api.ReadAsync($"{Route}/factors")).List("items").Where(n => n.Whole("events") >= 20 && n.Whole("multiplicity") > 1).ToList();
        var svg = await SvgAsync($"{Route}/factors/plot?figure=approximations");

        IEnumerable<double> Squares(string style) =>
            All(svg, "rect").Where(rect => Style(rect).Contains(style)).Select(rect => At(rect, "y") + At(rect, "height") / 2).SkipLast(1);
        Assert.Equal(items.Select(n => Scale(svg)(1 / (n.Number("multiplicity") - 1))), Squares($"fill:rgb(255,255,255);stroke:{Orange}"), Near);
        Assert.Equal(
            items.Where(n => n.Number("f2Error") < 0.2 * n.Number("f2")).Select(n => Scale(svg)(1 / n.Number("f2") - 1)), Squares($"fill:{Orange}"), Near);
    }

    [Fact]
    public async Task The_figures_of_a_sample_in_which_every_N_is_rare_still_have_points()
    {
        var dataset = await service.Api.SimulateAsync("""{"model": "uncorrelated", "events": 300, "meanMultiplicity": 50, "seed": 1}""");
        var analysis = await service.Api.AnalyzeAsync(dataset.Id(), """{"observables": [{"name": "pairs", "variable": "q"}]}""");
        var route = $"analyses/{analysis.Id()}/factors";

        Assert.DoesNotContain((await service.Api.ReadAsync(route)).List("items"), item => item.Whole("events") >= 20);
        Assert.True(All(await SvgAsync($"{route}/plot"), "ellipse").Count() > 20);
    }

    [Fact]
    public async Task Names_stay_text_and_two_analyses_of_one_name_are_told_apart()
    {
        const string Name = "</text><script>a_{b}^{c}&amp;\u0001\uE000";
        var spec = new JsonObject { ["name"] = Name }.ToJsonString();
        var (one, other) = (await service.AnalyzeAsync(spec), await service.AnalyzeAsync(spec));

        var svg = await SvgAsync($"{one}/plots/pairs?compare={other.Split('/')[1]}&ranges=7");

        Assert.Empty(All(svg, "script"));
        Assert.Superset(
            new HashSet<string> { "</text><script>a_{b}^{c}&amp;   (A), N = 7", "</text><script>a_{b}^{c}&amp;   (B), N = 7" },
            Texts(svg).Select(text => text.Replace("\u2060", "")).ToHashSet());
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
        Assert.All(await Task.WhenAll(plots.Select(plot => SvgAsync($"{empty}/{plot}"))), svg => Assert.DoesNotMatch("NaN|xception", $"{svg}"));
        Assert.Contains("Too few tracks or events to show anything", Texts(await SvgAsync($"{empty}/plots/q")));
        (await service.Api.GetAsync($"{Route}/plots/pairs?compare={empty.Split('/')[1]}")).ExpectFaultsIn("compare");
        (await service.Api.GetAsync($"{empty}/plots/pairs?ranges=4,5")).ExpectFaultsIn("observable");
    }

    private static bool Near(double a, double b) => Math.Abs(a - b) < 0.05;

    private static IEnumerable<XElement> All(XElement svg, string name) => svg.Descendants(svg.Name.Namespace + name);

    private static IEnumerable<string> Texts(XElement svg) => All(svg, "text").Select(text => text.Value);

    private static string Style(XElement shape) => (string?)shape.Attribute("style") ?? "";

    private static double At(XElement shape, string name) => (double)shape.Attribute(name)!;

    private static double Parse(string text) => double.Parse(text.Replace('−', '-'), CultureInfo.InvariantCulture);

    private static double[] Corners(XElement line) => [.. line.Attribute("points")!.Value.Split(',', ' ').Select(Parse)];

    /// <summary>From a value to its height, as a reader finds it: by the labels of the vertical axis.</summary>
    private static Func<double, double> Scale(XElement svg)
    {
        var ticks = All(svg, "text").Where(text => (string?)text.Attribute("text-anchor") == "end")
            .Select(text => (Value: Parse(text.Value), Height: Parse(text.Attribute("transform")!.Value.Split(',', ')')[1]) - 0.35 * At(text, "font-size")))
                .ToList();
        return value => double.Lerp(ticks[0].Height, ticks[^1].Height, (value - ticks[0].Value) / (ticks[^1].Value - ticks[0].Value));
    }

    private async Task<XElement> SvgAsync(string route)
    {
        var reply = await service.Api.GetAsync(route);
        Assert.True((reply.Status, reply.ContentType) == (HttpStatusCode.OK, "image/svg+xml"), reply.Body);
        return XElement.Parse(reply.Body);
    }
}
