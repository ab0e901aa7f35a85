using System.Text.Json.Nodes;

namespace FemtoService.Tests.Results;

/// <summary>The query options, each held to its formula applied to the default answers.</summary>
public class EstimationTests(SharedService service)
{
    private const string Seven = "minMultiplicity=7&maxMultiplicity=7";

    private Task<JsonNode> ReadAsync(string route) => service.Api.ReadAsync($"analyses/{service.DefaultAnalysis.Id()}/{route}");

    [Theory]
    [InlineData("poisson", 1, 1)]
    [InlineData("multinomial", 42.0 / 49, 210.0 / 343)]
    public async Task Other_factors_take_the_place_of_the_exact_ones(string correction, double f2, double f3)
    {
        var (pairs, triplets) = (await ReadAsync($"cumulants/pairs?{Seven}"), await ReadAsync($"cumulants/triplets?{Seven}&rebin=5"));

        var otherPairs = await ReadAsync($"cumulants/pairs?{Seven}&correction={correction}");
        var otherTriplets = await ReadAsync($"cumulants/triplets?{Seven}&rebin=5&correction={correction}");

        Assert.Equal(correction, otherPairs.Text("correction"));
        JsonAssert.Close(pairs.Numbers("sibling").Zip(pairs.Numbers("mixed"), (rho, mixed) => rho / (f2 * mixed) - 1), otherPairs.Numbers("normalized"));
        JsonAssert.Close(
            triplets.Numbers("sibling").Zip(triplets.Numbers("partlyMixed"), triplets.Numbers("mixed"))
                .Select(bin => (bin.First - 3 * bin.Second) / (f3 * bin.Third) + 3 * f2 / f3 - 1),
            otherTriplets.Numbers("normalized"));
    }

    [Fact]
    public async Task The_overall_factor_stands_outside_the_sums()
    {
        var counts = Enumerable.Range(2, 8).SelectMany(GoldenEvents.Pions).Select(pions => (double)pions.Count(pion => pion.Charge > 0)).ToList();
        var factor = counts.Average(n => n * (n - 1)) / Math.Pow(counts.Average(), 2);
        var exact = await ReadAsync("cumulants/pairs?maxMultiplicity=9");

        var overall = await ReadAsync("cumulants/pairs?maxMultiplicity=9&correction=overall");

        JsonAssert.Close(exact.Numbers("cumulant").Zip(exact.Numbers("mixed"), (kappa, mixed) => kappa / mixed / factor), overall.Numbers("normalized"));
        Assert.NotEqual(exact.Numbers("normalized")[5], overall.Numbers("normalized")[5], 1e-3);
    }

    [Fact]
    public async Task Poisson_errors_are_those_of_the_counts()
    {
        // The 439 events form 20 rings and have 10 lags, which gives the number of mixed pairs.
        var counts = GoldenEvents.Pions(7).ConvertAll(pions => pions.Count(pion => pion.Charge > 0));
        var mixedPairs = Enumerable.Range(0, 20).Select(ring => counts[(ring * 439 / 20)..((ring + 1) * 439 / 20)])
            .Sum(ring => ring.Select((n, a) => Enumerable.Range(1, 10).Sum(lag => n * ring[(a + lag) % ring.Count])).Sum());

        var answer = await ReadAsync($"cumulants/pairs?{Seven}&errors=poisson");

        var mixedCounts = answer.Numbers("mixed").Select(mixed => mixed / Math.Pow(counts.Average(), 2) * mixedPairs);
        JsonAssert.Close(
            answer.Numbers("normalized").Zip(answer.Numbers("siblingCounts"), mixedCounts)
                .Select(bin => (1 + bin.First) * Math.Sqrt(1 / bin.Second + 1 / bin.Third)),
            answer.Numbers("normalizedError"));
    }

    [Theory]
    [InlineData("pairs", "q", 10)]
    [InlineData("triplets", "ghpAverage", 5)]
    public async Task Rebinning_equals_an_analysis_with_wider_bins(string name, string variable, int bins)
    {
        var coarse = await service.AnalyzeAsync(
            $$"""{"observables": [{"name": "{{name}}", "variable": "{{variable}}", "axes": [{"bins": {{bins}}, "max": 1}]}]}""");

        var expected = (await service.Api.ReadAsync($"{coarse}/cumulants/{name}")).AsObject();
        expected.Remove("analysisWarnings");
        JsonAssert.Matches(expected, await ReadAsync($"cumulants/{name}?rebin=5"), name);
    }

    [Theory]
    [InlineData("pairs", "")]
    [InlineData("triplets", Seven)]
    public async Task The_covariance_holds_the_errors_of_each_bin_and_of_their_sum(string name, string range)
    {
        var (bins, matrices) = (await ReadAsync($"cumulants/{name}?{range}&rebin=5"), await ReadAsync($"cumulants/{name}/covariance?{range}&rebin=5"));
        var merged = await ReadAsync($"cumulants/{name}?{range}&rebin=25");

        double[][] Matrix(string field) => [.. matrices.List(field).Select(row => row.AsArray().Select(value => (double)value!).ToArray())];
        Assert.All(["cumulant", "normalized"], field =>
            JsonAssert.Close(bins.Numbers(field + "Error").Select(error => error * error), Matrix(field).Select((row, i) => row[i])));
        Assert.Equal(Math.Pow(merged.Numbers("cumulantError")[0], 2), Matrix("cumulant")[..5].Sum(row => row[..5].Sum()), 1e-10);
    }

    [Fact]
    public async Task A_bin_without_an_error_has_no_covariance()
    {
        var errors = (await ReadAsync($"cumulants/triplets?{Seven}")).List("normalizedError");

        var matrix = (await ReadAsync($"cumulants/triplets/covariance?{Seven}")).List("normalized");

        Assert.Contains(errors, error => error is null);
        Assert.Equal(errors.Select(error => error is null), matrix[^1].AsArray().Select(value => value is null));
    }

    [Fact]
    public async Task The_factors_hold_the_data_of_the_figures()
    {
        var items = (await ReadAsync("factors")).List("items");
        var (seven, f) = (items[7], items[7].Numbers("factorialMoments"));

        JsonAssert.Close(
            [439.0 / 1400, 42.0 / 49, 210.0 / 343, 1 / seven.Number("f3"), 15.0 / 439],
            [
                seven.Number("relativeFrequency"), seven.Number("multinomialF2"), seven.Number("multinomialF3"), seven.Number("inverseF3"),
                seven.Numbers("countFrequencies")[0],
            ]);
        JsonAssert.Close([1, seven.Number("f2"), seven.Number("f3")], f[..3]);
        JsonAssert.Close([1, f[1] - 1, f[2] - 3 * f[1] + 2, f[3] - 4 * f[2] - 3 * f[1] * f[1] + 12 * f[1] - 6], seven.Numbers("factorialCumulants")[..4]);
        Assert.Equal(6, seven.List("factorialCumulantErrors").Length);
        Assert.Null(items[0]["factorialMoments"]);
    }
}
