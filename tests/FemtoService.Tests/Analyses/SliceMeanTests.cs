using System.Net;

namespace FemtoService.Tests.Analyses;

public class SliceMeanTests(SharedService service)
{
    private const double Mass = GoldenEvents.PionMass;

    [Theory]
    [InlineData("kT", false, "ring")]
    [InlineData("mT", true, "ring")]
    [InlineData("kT", false, "buffer")]
    public async Task The_means_are_those_of_the_pairs_in_the_bins(string variable, bool addsConjugate, string scheme)
    {
        double[] edges = [0.1, 0.25, 0.4, 50];
        var results = await service.AnalyzeAsync($$"""
            {"mixing": {"scheme": "{{scheme}}", "depth": 2, "bufferSize": {{(scheme == "ring" ? "null" : 3)}} },
             "observables": [{"name": "x", "variable": "q", "axes": [{"bins": 6, "max": 0.6}], "addConjugate": {{(addsConjugate ? "true" : "false")}},
                              "slices": {"variable": "{{variable}}", "edges": [0.1, 0.25, 0.4, 50]} }]}
            """);
        var pairs = (
            from pions in GoldenEvents.Pions(multiplicity: 7).Skip(scheme == "ring" ? 0 : 3)
            from a in pions.Index()
            from b in pions.Skip(a.Index + 1)
            where a.Item.Pdg == b.Pdg && (addsConjugate || b.Pdg > 0) && QOf(a.Item, b) < 0.6
            let kt = double.Hypot(a.Item.Px + b.Px, a.Item.Py + b.Py) / 2
            select (Kt: kt, Mt: double.Hypot(kt, Mass))).ToList();

        var result = await service.Api.ReadAsync($"{results}/cumulants/x?minMultiplicity=7&maxMultiplicity=7");
        var second = await service.Api.ReadAsync($"{results}/densities/x?minMultiplicity=7&maxMultiplicity=7&slice=1");

        Assert.All(Enumerable.Range(0, 3), slice =>
        {
            var within = pairs.FindAll(pair => (variable == "kT" ? pair.Kt : pair.Mt) is var own && own >= edges[slice] && own < edges[slice + 1]);
            Assert.Equal(within.Count, result.Numbers("siblingCounts").Chunk(6).ElementAt(slice).Sum());
            Assert.Equal(within.Average(pair => pair.Kt), result.Numbers("meanKt")[slice], tolerance: 5e-4);
            Assert.Equal(within.Average(pair => pair.Mt), result.Numbers("meanMt")[slice], tolerance: 5e-4);
        });
        Assert.Equal([result.Numbers("meanKt")[1]], second.Numbers("meanKt"));
    }

    [Fact]
    public async Task Hard_tracks_in_a_slice_without_an_end_keep_their_mean()
    {
        var soft = Table.Read(Samples.Golden);
        var file = soft with { Rows = [.. soft.Rows.Select(row => row.Select((value, at) => at is 1 or 2 ? value * 100 : value).ToArray())] };
        var dataset = await service.Api.ImportAsync(file.Bytes);
        var analysis = await service.Api.AnalyzeAsync(dataset.Id(), """
            {"observables": [{"name": "x", "variable": "deltaAzimuth", "axes": [{"bins": 1, "max": 1000}], "slices": {"edges": [0, 1e30]}}]}
            """);
        var mean = (
            from pions in GoldenEvents.Pions(multiplicity: 7).Select(all => Array.FindAll(all, track => track.Pdg > 0))
            from a in pions.Index()
            from b in pions.Skip(a.Index + 1)
            select 50 * double.Hypot(a.Item.Px + b.Px, a.Item.Py + b.Py)).Average();

        var result = await service.Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/x?minMultiplicity=7&maxMultiplicity=7");

        Assert.Equal(mean, result.Numbers("meanKt")[0], tolerance: 1e-3 * mean);
    }

    [Fact]
    public async Task Weights_enter_the_means_of_triplets()
    {
        var spec = """
            {"observables": [{"name": "x", "variable": "ghpMax", "axes": [{"bins": 1, "max": 1000}], "slices": {"edges": [0, 100]},
                              "particles": {"efficiency": {"pt": [0, 0.4, 100], "eta": [-100, 100], "values": [[1], [0.2]]}}}]}
            """;
        var triplets = (
            from pions in GoldenEvents.Pions(multiplicity: 7).Select(all => Array.FindAll(all, track => track.Pdg > 0))
            from i in Enumerable.Range(0, pions.Length)
            from j in Enumerable.Range(0, i)
            from k in Enumerable.Range(0, j)
            let three = new[] { pions[i], pions[j], pions[k] }
            select (Kt: double.Hypot(three.Sum(t => t.Px), three.Sum(t => t.Py)) / 3, Weight: Math.Pow(5, three.Count(t => t.Pt >= 0.4)))).ToList();

        var result = await service.Api.ReadAsync($"{await service.AnalyzeAsync(spec)}/cumulants/x?minMultiplicity=7&maxMultiplicity=7");

        Assert.Equal(triplets.Sum(each => each.Weight * each.Kt) / triplets.Sum(each => each.Weight), result.Numbers("meanKt")[0], tolerance: 5e-4);
        Assert.True(result.Numbers("meanKt")[0] > triplets.Average(each => each.Kt) + 0.02);
    }

    [Fact]
    public async Task Radii_are_tabulated_and_drawn_at_the_means()
    {
        var radii = $"{await service.Peaks}/radii/pairs?ranges=2,3";
        var items = (await service.Api.ReadAsync(radii)).List("items");
        var table = (await service.Api.GetAsync($"{radii}&format=csv")).Body.Split('\n')[..2].Select(line => line.Trim().Split(',')).ToList();

        Assert.All(items, item => Assert.InRange(item.Number("meanKt"), item.Number("sliceMin"), item.Number("sliceMax")));
        Assert.InRange(items[1].Number("meanKt"), 0.2, 0.25);
        Assert.Equal(Math.Cbrt(3), items[2].Number("cubeRootMultiplicity"));
        Assert.Equal($"{items[0].Number("meanMt")}", table[1][Array.IndexOf(table[0], "meanMt")]);
        Assert.Contains("1/3", (await service.Api.GetAsync($"{radii}&format=svg&against=cubeRootMultiplicity")).Body);
        Assert.Equal(HttpStatusCode.OK, (await service.Api.GetAsync($"{radii}&format=svg&against=mT")).Status);
    }

    private static double QOf(GoldenTrack a, GoldenTrack b)
    {
        static double Energy(GoldenTrack t) => Math.Sqrt(t.Pt * t.Pt + t.Pz * t.Pz + Mass * Mass);

        return Math.Sqrt(Math.Pow(a.Px - b.Px, 2) + Math.Pow(a.Py - b.Py, 2) + Math.Pow(a.Pz - b.Pz, 2) - Math.Pow(Energy(a) - Energy(b), 2));
    }
}
