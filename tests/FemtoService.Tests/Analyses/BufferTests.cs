namespace FemtoService.Tests.Analyses;

public class BufferTests(SharedService service)
{
    private const string Seven = "minMultiplicity=7&maxMultiplicity=7";

    private Api Api => service.Api;

    [Fact]
    public async Task The_first_events_only_fill_the_buffer_and_a_subsample_that_cannot_is_reported()
    {
        var analysis = await Api.AnalyzeAsync(service.GoldenDataset, Spec(seed: 1));
        var pairs = await Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/pairs?{Seven}");
        var subsamples = (await Api.ReadAsync($"analyses/{analysis.Id()}/subsamples")).List("items");

        var counts = GoldenEvents.Pions(7)[61..].ConvertAll(pions => pions.Count(pion => pion.Charge > 0));
        Assert.Equal((378, 61, "productCounters"), (pairs.Whole("events"), pairs.Whole("eventsLeftOut"), pairs.Text("errors")));
        Assert.Equal(counts.Sum(n => n * (n - 1) / 2), pairs.Numbers("siblingCounts").Sum());
        Assert.Equal(0, pairs.Numbers("cumulant").Sum(), 1e-12);
        Assert.Equal(counts.Average(), subsamples[4].Number("meanCount"), 1e-12);

        // N = 2 has exactly 61 events and N = 9 has 44. The tail has 125.
        Assert.Equal([3, 4, 5, 6, 7, 8, 10], subsamples.Select(subsample => subsample.Whole("minMultiplicity")));
        Assert.Equal((23, 125 - 61), (subsamples[^1].Whole("maxMultiplicity"), subsamples[^1].Whole("events")));
        Assert.Contains("105 of 1,400 events were left out because there are too few at N = 2, 9 to fill", analysis.Warnings());
        Assert.Equal(1400, analysis.Whole("eventsAnalyzed") + analysis.Whole("eventsLeftOut"));
    }

    [Fact]
    public async Task The_seed_chooses_the_partners_and_nothing_else()
    {
        async Task<(double[] Sibling, double[] Mixed)> Triplets(int seed)
        {
            var answer = await Api.ReadAsync($"{await service.AnalyzeAsync(Spec(seed))}/cumulants/triplets");
            return (answer.Numbers("sibling"), answer.Numbers("mixed"));
        }

        var (first, again, other) = (await Triplets(1), await Triplets(1), await Triplets(2));

        Assert.Equal(first.Mixed, again.Mixed);
        Assert.NotEqual(first.Mixed, other.Mixed);
        Assert.Equal(first.Sibling, other.Sibling);
    }

    [Fact]
    public async Task What_needs_the_jackknife_is_refused()
    {
        var analysis = await service.AnalyzeAsync(Spec(seed: 1));

        Assert.Contains("ring", (await Api.GetAsync($"{analysis}/cumulants/pairs?errors=jackknife")).ExpectFaultsIn("errors"));
        Assert.Contains("ring", (await Api.GetAsync($"{analysis}/cumulants/pairs/covariance")).ExpectFaultsIn("errors"));
        Assert.Contains("ring", (await Api.GetAsync($"{analysis}/cumulants/pairs?rebin=2")).ExpectFaultsIn("rebin"));
        Assert.Contains("only for pairs", (await Api.GetAsync($"{analysis}/cumulants/triplets?errors=traditional")).ExpectFaultsIn("errors"));
    }

    [Fact]
    public async Task A_buffer_that_no_subsample_fills_fails_with_the_reason()
    {
        var analysis = await Api.AnalyzeAsync(service.GoldenDataset, """{"mixing": {"scheme": "buffer", "bufferSize": 439}}""", "failed");

        Assert.Contains("the largest has 439", analysis.Text("error"));
    }

    private static string Spec(int seed) => $$"""
        {
          "mixing": {"scheme": "buffer", "bufferSize": 61, "depth": 5, "seed": {{seed}}, "tailFrom": 10},
          "observables": [{"name": "pairs", "variable": "q", "axes": [{"edges": [0, 0.3, 1000]}]}, {"name": "triplets", "variable": "ghpAverage"}]
        }
        """;
}
