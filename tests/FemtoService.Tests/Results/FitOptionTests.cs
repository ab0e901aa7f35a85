using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Results;

public class FitOptionTests(SharedService service)
{
    private const string OneSource = "minMultiplicity=2&maxMultiplicity=2&slice=0";

    // At its own best value, fixing a parameter moves nothing, and takes its share out of the others' errors.
    [Theory]
    [InlineData("pairs", "", "lambda")]
    [InlineData("pairs", "&model=levy", "alpha")]
    [InlineData("3D", "&background=linear", "radiusSide")]
    public async Task A_fixed_parameter_has_no_error_and_frees_a_degree_of_freedom(string observable, string model, string name)
    {
        var free = await FitAsync(observable, model);
        var best = Parameter(free, name).Number("value");

        var held = await FitAsync(observable, $"{model}&fix={name}:{best}");

        Assert.Equal((best, 0, true), (Parameter(held, name).Number("value"), Parameter(held, name).Number("error"), (bool)Parameter(held, name)["fixed"]!));
        Assert.All(free.List("parameters").Zip(held.List("parameters")), each =>
            Assert.Equal(each.First.Number("value"), each.Second.Number("value"), tolerance: 0.03 * each.First.Number("error")));
        Assert.True(held.List("parameters")[1].Number("error") < free.List("parameters")[1].Number("error"));
        Assert.Equal(free.Whole("degreesOfFreedom") + 1, held.Whole("degreesOfFreedom"));
    }

    [Fact]
    public async Task A_bound_changes_nothing_until_it_is_reached_and_then_acts_as_a_fixed_value()
    {
        var (free, loose) = (await FitAsync("pairs", ""), await FitAsync("pairs", "&bounds=lambda:0..1,radius:1.."));
        var (tight, held) = (await FitAsync("pairs", "&bounds=lambda:..0.7,radius:..1.55"), await FitAsync("pairs", "&fix=lambda:0.7"));

        Assert.Equal(Parameter(free, "radius").Number("value"), Parameter(loose, "radius").Number("value"), tolerance: 1e-3);
        Assert.Equal(Parameter(free, "radius").Number("error"), Parameter(loose, "radius").Number("error"), tolerance: 1e-4);
        Assert.Equal(Parameter(held, "radius").Number("value"), Parameter(tight, "radius").Number("value"), tolerance: 1e-3);
        Assert.Equal([true, false, false], tight.List("parameters").Select(each => (bool)each["atBound"]!));
        Assert.Contains("lambda ended at its bound of 0.7", tight.Warnings());
        Assert.Contains("λ = 0.7, fixed", (await service.Api.GetAsync($"{await service.Peaks}/fits/pairs?fix=lambda:0.7&format=svg")).Body);
    }

    [Theory]
    [InlineData("pairs?fix=alpha:1", "fix", "It has: lambda, radius, norm")]
    [InlineData("pairs?fix=lambda", "fix", "as in lambda:1")]
    [InlineData("pairs?fix=radius:-1", "fix", "above 0")]
    [InlineData("pairs?fix=lambda:1,radius:1,norm:1", "fix", "at least one")]
    [InlineData("pairs?fix=lambda:1&bounds=lambda:0..2", "bounds", "more than once")]
    [InlineData("pairs?bounds=lambda:1..0", "bounds", "ascending")]
    [InlineData("flat?coulomb=gamow", "coulomb", "Allowed: none, finite")]
    [InlineData("pairs?vary=max", "vary", "joined by semicolons")]
    [InlineData("pairs?vary=slice=1", "vary", "Cannot be varied")]
    [InlineData("pairs?vary=model=round", "vary", "gaussian, exponential, levy")]
    [InlineData("pairs?vary=rebin=7", "vary", "In the variation 'rebin=7'")]
    [InlineData("pairs?max=0.5&vary=max=0.5", "vary", "Leaves the fit as it is")]
    public async Task Options_that_cannot_work_are_refused(string query, string field, string message) =>
        Assert.Contains(message, (await service.Api.GetAsync($"{await service.Peaks}/fits/{query}")).ExpectFaultsIn(field));

    [Fact]
    public async Task A_fit_varies_its_own_options_in_a_query_and_in_a_body()
    {
        string[] changes = ["max=0.3", "max=0.45", "background=linear&rebin=2"];
        var nominal = Parameter(await FitAsync("pairs", ""), "radius");
        var varied = await Task.WhenAll(changes.Select(async change => Parameter(await FitAsync("pairs", $"&{change}"), "radius")));
        double[] shifts = [.. varied.Select(each => each.Number("value") - nominal.Number("value"))];

        var fit = await FitAsync("pairs", "&vary=range:max=0.3;range:max=0.45;background=linear+rebin=2");
        var posted = (await service.Api.PostAsync($"{await service.Peaks}/fits", """
            {"observable": "pairs", "minMultiplicity": 2, "maxMultiplicity": 2, "slice": 0, "systematics": "rms", "variations": [
              {"name": "short", "source": "range", "change": {"max": 0.3}}, {"name": "long", "source": "range", "change": {"max": 0.45}}]}
            """)).Expect(HttpStatusCode.OK);

        Assert.Equal(shifts, fit["systematics"]!.List("variations").Select(each => each.Numbers("shift")[1]));
        Assert.Equal(["range", "background"], fit["systematics"]!.List("sources").Select(each => each.Text("name")));
        JsonAssert.Close([double.Hypot(shifts[..2].Max(Math.Abs), shifts[2])], [Parameter(fit, "radius").Number("systematicError")]);
        JsonAssert.Close([double.Hypot(shifts[0], shifts[1]) / Math.Sqrt(2)], [Parameter(posted, "radius").Number("systematicError")]);
    }

    [Fact]
    public async Task A_variation_that_cannot_be_fitted_leaves_no_systematic_error_and_says_so()
    {
        var fit = await FitAsync("pairs", "&vary=max=0.4;tail:min=0.54");

        Assert.Null(Parameter(fit, "radius")["systematicError"]);
        Assert.NotNull(fit["systematics"]!.List("sources")[0]["error"]![1]);
        Assert.Contains("the variation 'min=0.54' has no result", fit.Warnings());
    }

    private static JsonNode Parameter(JsonNode fit, string name) => fit.List("parameters").Single(each => each.Text("name") == name);

    private async Task<JsonNode> FitAsync(string observable, string options) =>
        await service.Api.ReadAsync($"{await service.Peaks}/fits/{observable}?{OneSource}{options}");
}
