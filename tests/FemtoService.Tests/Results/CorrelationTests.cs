using System.IO.Compression;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Results;

public class CorrelationTests(SharedService service)
{
    private string Triplets => $"analyses/{service.DefaultAnalysis.Id()}/cumulants/triplets";

    [Theory]
    [InlineData("rebin=5")]
    [InlineData("rebin=5&minMultiplicity=7&maxMultiplicity=7&correction=shape")]
    public async Task The_replicas_give_the_covariance(string query)
    {
        var replicas = await service.Api.ReadAsync($"{Triplets}/replicas?{query}");
        var (k, items) = (replicas.Numbers("normalized"), replicas.List("items"));
        var covariance = (await service.Api.ReadAsync($"{Triplets}/covariance?{query}")).List("normalized");
        double Product(JsonNode item, int i, int j) => item.Number("weight") * (item.Numbers("normalized")[i] - k[i]) * (item.Numbers("normalized")[j] - k[j]);

        Assert.All(covariance.Index(), row => JsonAssert.Close(
            row.Item.AsArray().Select(value => (double)value!), k.Select((_, column) => items.Sum(item => Product(item, row.Index, column)))));
        Assert.All(items.Where(item => item["group"] is not null).GroupBy(item => item.Whole("subsample")), groups =>
        {
            Assert.Equal(Enumerable.Range(0, groups.Count()), groups.Select(item => (int)item.Whole("group")));
            Assert.Equal(k[1], groups.Average(item => item.Numbers("normalized")[1]), tolerance: 1e-12);
        });
        Assert.Equal(
            query.Contains('&') ? 0 : replicas.Whole("events"), items.Where(item => item["group"] is null).Sum(item => item.Number("weight")));
    }

    [Fact]
    public async Task The_files_hold_the_same_numbers()
    {
        async Task<string[][]> CsvAsync(string route) =>
            [.. (await service.Api.GetAsync($"{Triplets}/{route}?rebin=5&format=csv")).Body.TrimEnd().Split('\n').Select(line => line.Trim().Split(','))];
        var (covariance, replicas) = (await CsvAsync("covariance"), await CsvAsync("replicas"));
        var matrix = (await service.Api.ReadAsync($"{Triplets}/covariance?rebin=5")).List("normalized");
        var items = (await service.Api.ReadAsync($"{Triplets}/replicas?rebin=5")).List("items");

        Assert.Equal(["low1", "high1", "low2", "high2", "covariance"], covariance[0][..5]);
        Assert.Equal(matrix.SelectMany(row => row.AsArray().Select(value => $"{(double)value!}")), covariance[1..].Select(row => row[4]));
        Assert.Equal(["replica", "low", "high", "normalized", "weight", "subsample", "group"], replicas[0][..7]);
        Assert.Equal(items.SelectMany(item => item.Numbers("normalized").Select(value => $"{value}")), replicas[1..].Select(row => row[3]));
    }

    [Fact]
    public async Task A_submission_has_a_covariance_for_each_cumulant_or_else_for_each_slice()
    {
        var results = await service.AnalyzeAsync("""
            {"observables": [{"name": "a", "variable": "q", "axes": [{"bins": 4, "max": 1}], "slices": {"edges": [0, 0.3, 1]}},
                             {"name": "b", "variable": "q", "axes": [{"bins": 130, "max": 1}], "slices": {"edges": [0, 0.3, 1]}},
                             {"name": "pt", "variable": "pt"}]}
            """);

        using var zip = new ZipArchive(new MemoryStream((await service.Api.DownloadAsync($"{results}/export")).Content));

        using var submission = new StreamReader(zip.GetEntry("submission.yaml")!.Open());
        var listed = await submission.ReadToEndAsync(TestContext.Current.CancellationToken);
        var tables = zip.Entries.Where(entry => entry.Name.Contains("-cov", StringComparison.Ordinal)).ToList();
        Assert.Equal(["01-a-N2-23-cov.yaml", "02-b-N2-23-s0-cov.yaml", "02-b-N2-23-s1-cov.yaml"], tables.Select(entry => entry.Name));
        Assert.All(tables, entry => Assert.Contains(entry.Name, listed));
    }
}
