using System.Net;
using System.Xml.Linq;

namespace FemtoService.Tests.Analyses;

/// <summary>Slices, three axes and their projections.</summary>
public class SliceTests(SharedService service)
{
    private static readonly string[] Lists = ["siblingCounts", "reference", "normalized", "normalizedError", "cumulantError"];

    private Api Api => service.Api;

    [Theory]
    [InlineData("q", "kT", "jackknife")]
    [InlineData("q", "kT", "productCounters")]
    [InlineData("ghpAverage", "KT3", "jackknife")]
    public async Task Slices_lead_and_add_up_to_the_whole(string variable, string sliced, string errors)
    {
        var analysis = await service.AnalyzeAsync($$"""
            {"productCounters": true, "observables": [
              {"name": "whole", "variable": "{{variable}}", "axes": [{"bins": 4, "max": 1}]},
              {"name": "sliced", "variable": "{{variable}}", "axes": [{"bins": 4, "max": 1}], "slices": {"edges": [0, 0.2, 0.35, 100]} }]}
            """);

        var (whole, all) = (await Api.ReadAsync($"{analysis}/cumulants/whole"), await Api.ReadAsync($"{analysis}/cumulants/sliced?errors={errors}"));
        var second = await Api.ReadAsync($"{analysis}/cumulants/sliced?slice=1&errors={errors}");

        Assert.Equal((sliced, "[[0.2,0.35],[0,0.25,0.5,0.75,1]]"), (all.Text("sliceVariable"), second["edges"]!.ToJsonString()));
        JsonAssert.Close(whole.Numbers("cumulant"), Enumerable.Range(0, 4).Select(bin => all.Numbers("cumulant").Chunk(4).Sum(slice => slice[bin])));
        Assert.All(Lists, list => JsonAssert.Close(all.Numbers(list)[4..8], second.Numbers(list)));
        Assert.Equal("[[0,0.2,0.35,100],[0,0.5,1]]", (await Api.ReadAsync($"{analysis}/cumulants/sliced?rebin=2"))["edges"]!.ToJsonString());
        Assert.Contains(" = 0.2–0.35 GeV", XElement.Parse((await Api.GetAsync($"{analysis}/plots/sliced")).Body).Value);
    }

    // So many bins are stored as counts alone.
    [Fact]
    public async Task A_projection_and_merged_bins_equal_an_analysis_with_those_bins()
    {
        var analysis = await service.AnalyzeAsync("""
            {"observables": [
              {"name": "fine", "variable": "qOutSideLong", "axes": [{"bins": 24, "max": 1.5}, {"bins": 24, "max": 0.75}, {"bins": 24, "max": 3}]},
              {"name": "coarse", "variable": "qOutSideLong", "axes": [{"bins": 2, "max": 1.5}, {"bins": 2, "max": 0.75}, {"bins": 2, "max": 3}]},
              {"name": "side", "variable": "qOutSideLong", "axes": [{"bins": 1, "max": 0.3125}, {"bins": 24, "max": 0.75}, {"bins": 1, "max": 0.25}]}]}
            """);

        var projected = await Api.ReadAsync($"{analysis}/cumulants/fine?projection=side&within=0.32");
        var (side, coarse) = (await Api.ReadAsync($"{analysis}/cumulants/side"), await Api.ReadAsync($"{analysis}/cumulants/coarse"));
        var (fine, merged) = (await Api.ReadAsync($"{analysis}/cumulants/fine"), await Api.ReadAsync($"{analysis}/cumulants/fine?rebin=12"));

        Assert.Equal(("[0.3125,0.25]", "q_{side}"), (projected["within"]!.ToJsonString(), Assert.Single(projected.List("axes")).Text("symbol")));
        Assert.All(Lists, list => JsonAssert.Matches(side[list], projected[list], list));
        Assert.All(Lists, list => JsonAssert.Matches(coarse[list], merged[list], list));
        JsonAssert.Close([coarse.Numbers("reference").Sum()], [fine.Numbers("reference").Sum()]);
        var plot = XElement.Parse((await Api.GetAsync($"{analysis}/cumulants/fine?format=svg")).Body).Value;
        Assert.All(["qout", "qside", "qlong", "other axes below"], text => Assert.Contains(text, plot));
    }

    // It is read from counts of its own.
    [Fact]
    public async Task The_usual_projection_of_many_bins_equals_an_analysis_with_those_bins()
    {
        var analysis = await service.AnalyzeAsync("""
            {"observables": [
              {"name": "fine", "variable": "qOutSideLong", "axes": [{"bins": 25, "max": 2}, {"bins": 20, "max": 1}, {"bins": 25, "max": 4}]},
              {"name": "out", "variable": "qOutSideLong", "axes": [{"bins": 25, "max": 2}, {"bins": 1, "max": 0.2}, {"bins": 1, "max": 0.8}]}]}
            """);

        var (projected, direct) = (await Api.ReadAsync($"{analysis}/cumulants/fine?projection=out"), await Api.ReadAsync($"{analysis}/cumulants/out"));

        Assert.InRange(direct.Numbers("siblingCounts").Sum(), 100, double.MaxValue);
        Assert.All(Lists, list => JsonAssert.Matches(direct[list], projected[list], list));
    }

    [Theory]
    [InlineData("cumulants/pairs?slice=-1", "slice")]
    [InlineData("cumulants/flat?slice=0", "slice")]
    [InlineData("cumulants/pairs?projection=out", "projection")]
    [InlineData("densities/3D?within=0.1", "within")]
    [InlineData("cumulants/3D?projection=out&within=0.01", "within")]
    [InlineData("cumulants/3D?projection=out&errors=productCounters", "errors")]
    [InlineData("plots/3D?ranges=2,3,all&layout=overlay", "slice")]
    public async Task A_query_that_does_not_fit_the_axes_names_its_field(string route, string field) =>
        (await Api.GetAsync($"{await service.Peaks}/{route}")).ExpectFaultsIn(field);

    [Theory]
    [InlineData(""" "slices": {"variable": "KT3", "bins": 2, "max": 1} """, "slices.variable")]
    [InlineData(""" "slices": {"variable": "mT", "edges": [0, 0.1, 1]} """, "slices.edges")]
    [InlineData(""" "slices": {"variable": "mT", "bins": 2, "max": 2}, "particles": {"species": ["pi+", "K+"]} """, "slices.variable")]
    [InlineData(""" "slices": {"bins": 51, "max": 1} """, "slices.bins")]
    [InlineData(""" "slices": {"edges": [0.4, 0.2]} """, "slices.edges")]
    public async Task Bad_slices_name_their_field(string slices, string field) =>
        (await Api.SubmitAsync(service.GoldenDataset, $$"""{"observables": [{"name": "x", "variable": "q", {{slices}} }]}"""))
        .ExpectFaultsIn($"observables[0].{field}");

    [Fact]
    public async Task Too_many_stored_cells_are_refused_with_what_to_change()
    {
        var dataset = await Api.SimulateAsync("""{"model": "uncorrelated", "events": 60000, "seed": 1}""");
        const string Axis = """{"bins": 30, "max": 0.6}""";

        var refusal = await Api.SubmitAsync(dataset.Id(), $$"""
            {"conditioning": "multiplicityAndCount", "mixing": {"depth": 2},
             "observables": [{"name": "x", "variable": "qOutSideLong", "axes": [{{Axis}}, {{Axis}}, {{Axis}}], "slices": {"bins": 7, "max": 1} }]}
            """);

        Assert.Matches("189,000 bins.*their slices.*mixing.tailFrom", refusal.ExpectProblem(HttpStatusCode.RequestEntityTooLarge).Text("detail"));
    }
}
