using System.Text;

namespace FemtoService.Tests.Analyses;

/// <summary>Other species, other variables and densities, from the spec to the answer.</summary>
public class ObservableTests(SharedService service)
{
    private const string Seven = "minMultiplicity=7&maxMultiplicity=7";

    private Api Api => service.Api;

    [Fact]
    public async Task One_job_gives_what_one_for_each_species_would()
    {
        var negative = await service.AnalyzeAsync("""{"particles": {"species": ["pi-"]}}""");

        var together = await service.AnalyzeAsync("""
            {"observables": [
              {"name": "+-", "variable": "q", "partners": {"species": ["pi-"]}},
              {"name": "--", "variable": "q", "particles": {"species": ["pi-"]}},
              {"name": "-+", "variable": "q", "particles": {"species": ["pi-"]}, "partners": {"species": ["pi+"]}},
              {"name": "++", "variable": "q"}]}
            """);

        async Task AssertSame(string expected, string actual) =>
            JsonAssert.Matches((await Api.ReadAsync(expected))["normalizedError"], (await Api.ReadAsync(actual))["normalizedError"], actual);
        await AssertSame($"analyses/{service.DefaultAnalysis.Id()}/cumulants/pairs", $"{together}/cumulants/++");
        await AssertSame($"{negative}/cumulants/pairs", $"{together}/cumulants/--");
        await AssertSame($"{together}/cumulants/+-", $"{together}/cumulants/-+");
        JsonAssert.Matches(await Api.ReadAsync($"{negative}/factors"), await Api.ReadAsync($"{together}/factors?observable=--"), "factors");
    }

    [Fact]
    public async Task Two_species_have_their_own_integrals()
    {
        var analysis = await service.AnalyzeAsync("""
            {"observables": [{"name": "piK", "variable": "q", "partners": {"species": ["K+"]}, "axes": [{"edges": [0, 1e-3, 0.5, 1000]}]}]}
            """);
        var counts = GoldenEvents.All.Where(tracks => tracks.Count(track => Math.Abs(track.Pdg) == 211) == 7)
            .Select(tracks => (Pions: tracks.Count(track => track.Pdg == 211), Kaons: tracks.Count(track => track.Pdg == 321))).ToList();

        var answer = await Api.ReadAsync($"{analysis}/cumulants/piK?{Seven}");

        var pairs = counts.Average(n => n.Pions * n.Kaons);
        JsonAssert.Close(
            [pairs, pairs, counts.Average(n => n.Pions) * counts.Average(n => n.Kaons), 0],
            [answer.Numbers("sibling").Sum(), answer.Numbers("reference").Sum(), answer.Numbers("mixed").Sum(), answer.Numbers("mixed")[0]]);
    }

    [Fact]
    public async Task A_cut_can_keep_two_sets_of_one_species_apart()
    {
        var analysis = await service.AnalyzeAsync("""
            {"particles": {"pt": {"max": 0.3}},
             "observables": [{"name": "a", "variable": "deltaAzimuth", "partners": {"species": ["pi+"], "pt": {"min": 0.3}}}]}
            """);

        Assert.Equal(
            GoldenEvents.Pions(7).Sum(pions => pions.Count(p => p is { Charge: 1, Pt: < 0.3 }) * pions.Count(p => p is { Charge: 1, Pt: >= 0.3 })),
            (await Api.ReadAsync($"{analysis}/cumulants/a?{Seven}")).Numbers("siblingCounts").Sum());
    }

    [Fact]
    public async Task Densities_are_the_means_over_the_events_of_one_N()
    {
        var analysis = await service.AnalyzeAsync("""
            {"observables": [
              {"name": "pt", "variable": "pt", "axes": [{"edges": [0, 0.3, 100]}]},
              {"name": "net", "variable": "rapidity", "weight": "charge", "axes": [{"edges": [-9, 0, 9]}]},
              {"name": "flow", "variable": "rapidityPlane", "weight": "charge", "axes": [{"edges": [-9, 0, 9]}, {"edges": [-9, 0.5, 9]}]}]}
            """);
        var events = GoldenEvents.Pions(7);
        bool[] sides = [false, true];

        var (pt, net, flow) = (
            await Api.ReadAsync($"{analysis}/densities/pt?{Seven}"),
            await Api.ReadAsync($"{analysis}/densities/net?{Seven}"),
            await Api.ReadAsync($"{analysis}/densities/flow?{Seven}"));

        JsonAssert.Close(sides.Select(high => events.Average(pions => pions.Count(p => p.Charge > 0 && p.Pt >= 0.3 == high))), pt.Numbers("density"));
        JsonAssert.Close(
            sides.Select(high => events.Average(pions => pions.Where(p => p.PionRapidity >= 0 == high).Sum(p => p.Charge))), net.Numbers("density"));
        JsonAssert.Close(
            from first in sides
            from second in sides
            select events.Average(pions => (
                from i in pions
                from j in pions
                where !ReferenceEquals(i, j) && i.PionRapidity >= 0 == first && j.PionRapidity >= 0.5 == second
                select -i.Charge * j.Charge).Sum()),
            flow.Numbers("density"));

        // A jackknife over 20 groups knows an error to 16%.
        var soft = events.ConvertAll(pions => pions.Count(p => p is { Charge: 1, Pt: < 0.3 }));
        Assert.InRange(pt.Numbers("densityError")[0] / Math.Sqrt((soft.Average(n => n * n) - Math.Pow(soft.Average(), 2)) / soft.Count), 0.52, 1.48);
        Assert.Contains("densities/flow", (await Api.GetAsync($"{analysis}/cumulants/flow")).ExpectFaultsIn("observable"));
    }

    [Fact]
    public async Task The_plane_is_rebinned_on_both_axes()
    {
        var analysis = await service.AnalyzeAsync("""
            {"observables": [
              {"name": "fine", "variable": "rapidityPlane", "axes": [{"bins": 4, "min": -1, "max": 1}, {"bins": 6, "min": -1, "max": 0.5}]},
              {"name": "coarse", "variable": "rapidityPlane", "axes": [{"bins": 2, "min": -1, "max": 1}, {"bins": 3, "min": -1, "max": 0.5}]}]}
            """);

        var (rebinned, coarse) = (await Api.ReadAsync($"{analysis}/cumulants/fine?rebin=2"), await Api.ReadAsync($"{analysis}/cumulants/coarse"));

        Assert.All(["edges", "siblingCounts", "normalizedError"], field => JsonAssert.Matches(coarse[field], rebinned[field], field));
    }

    [Fact]
    public async Task Values_given_exactly_on_an_edge_fall_in_the_bin_that_starts_there()
    {
        var rows = Enumerable.Range(0, 40).Select(e => $"{e},0.3,0.5,{e / 13.0},1\n{e},0.3,-0.5,{e / 13.0 - Math.PI},1");
        var dataset = await Api.ImportAsync(Encoding.ASCII.GetBytes(string.Join('\n', ["event,pt,eta,phi,charge", .. rows])));
        var analysis = await Api.AnalyzeAsync(dataset.Id(), """
            {"observables": [
              {"name": "pt", "variable": "pt", "axes": [{"edges": [0, 0.3, 1]}]},
              {"name": "deltaEta", "variable": "deltaEta", "axes": [{"edges": [0, 1, 2]}]},
              {"name": "deltaAzimuth", "variable": "deltaAzimuth", "axes": [{"bins": 2, "max": 180}]}]}
            """);

        foreach (var (name, count) in new[] { ("pt", 80.0), ("deltaEta", 40), ("deltaAzimuth", 40) })
        {
            Assert.Equal([0, count], (await Api.ReadAsync($"analyses/{analysis.Id()}/densities/{name}")).Numbers("counts"));
        }
    }
}
