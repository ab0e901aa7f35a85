using System.Net;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Datasets;

public class ColumnTests(SharedService service)
{
    private static readonly string[] Points = ["emissionX", "emissionY", "emissionZ", "emissionT"];

    private Api Api => service.Api;

    [Fact]
    public async Task A_dataset_lists_the_columns_that_it_keeps_and_those_on_offer()
    {
        var dataset = await Api.ReadAsync($"datasets/{await service.WithColumns}");

        var dca = dataset.List("trackColumns")[0];
        var values = Table.Weighted.Tracks.Select(t => t("dca")).ToList();
        Assert.Equal(("dca", values.Count, values.Min(), values.Max()), (dca.Text("name"), dca.Whole("values"), dca.Number("min"), dca.Number("max")));
        Assert.Equal(["centrality", "xsec"], Kept(dataset, "eventColumns"));
        Assert.Equal(["dca", "w", .. Points], Kept(dataset, "trackColumns"));
        Assert.Contains("pdg", dataset.List("offeredTrackColumns").Select(name => (string?)name));
    }

    [Fact]
    public async Task A_copy_takes_the_options_that_are_not_given_and_outlives_its_source()
    {
        var source = await Api.ImportAsync(Samples.Weighted, "?trackColumns=dca&eventColumns=centrality&momentumUnit=MeV&name=source");

        var copy = await Api.FinishAsync(await Api.PostAsync($"datasets/{source.Id()}/reimport?trackColumns=w&name=copy"));
        await Api.DeleteAsync($"datasets/{source.Id()}");
        var bare = await Api.FinishAsync(await Api.PostAsync($"datasets/{copy.Id()}/reimport?eventColumns=&momentumUnit="));

        Assert.Equal(("copy", source.Text("sha256"), source.Whole("tracks")), (copy.Text("name"), copy.Text("sha256"), bare.Whole("tracks")));
        Assert.Equal(["w", .. Points, "centrality"], [.. Kept(copy, "trackColumns"), .. Kept(copy, "eventColumns")]);
        Assert.Equal(("MeV", null), (copy["importOptions"]!.Text("momentumUnit"), bare["importOptions"]!["momentumUnit"]));
        Assert.Equal(["w", .. Points], [.. Kept(bare, "trackColumns"), .. Kept(bare, "eventColumns")]);
    }

    [Fact]
    public async Task Asking_for_columns_makes_a_copy_only_once_and_an_analysis_can_wait_for_it()
    {
        var source = (await Api.ImportAsync(Table.Weighted.With("once", _ => 1).Bytes, "?trackColumns=dca")).Id();
        async Task<string> KeepingAsync(string query) => (await Api.PostAsync($"datasets/{source}/columns?{query}")).Expect(HttpStatusCode.Accepted).Id();

        var copy = await KeepingAsync("eventColumns=xsec");
        await Api.AnalyzeAsync(copy, """{"eventWeight": "xsec", "particles": {"cuts": {"dca": {"max": 0}}}}""");

        Assert.NotEqual(source, copy);
        Assert.Equal((source, copy), (await KeepingAsync("trackColumns=dca"), await KeepingAsync("eventColumns=xsec")));
    }

    [Fact]
    public async Task What_cannot_be_kept_is_refused()
    {
        var simulated = await Api.SimulateAsync(Samples.Small);

        (await Api.PostAsync($"datasets/{simulated.Id()}/reimport")).ExpectProblem(HttpStatusCode.Conflict);
        (await Api.UploadAsync(Samples.Weighted, "?trackColumns=a<b")).ExpectFaultsIn("trackColumns");
        Assert.Matches("no column 'dac'.*'dca'", (await Api.ImportAsync(Samples.Weighted, "?trackColumns=dac", "failed")).Text("error"));
        Assert.Contains("is no event column", (await Api.ImportAsync(Samples.Weighted, "?eventColumns=dca", "failed")).Text("error"));
    }

    [Fact]
    public async Task The_distributions_count_the_chosen_tracks_and_all_events()
    {
        var route = $"datasets/{await service.WithColumns}/distributions";

        var items = (await Api.ReadAsync($"{route}?species=pi%2B")).List("items").ToDictionary(each => each.Text("name"));

        var tracks = Table.Weighted.Where(t => t("pdg") == 211).Tracks.ToList();
        var centralities = Table.Weighted.Tracks.DistinctBy(t => t("event")).Select(t => t("centrality"));
        Assert.Equal(["N", "pt", "eta", "azimuth", "dca", "w", .. Points, "centrality", "xsec", "sphericity"], items.Keys);
        foreach (var (name, values) in new[]
        {
            ("pt", tracks.Select(t => double.Hypot(t("px"), t("py")))), ("dca", tracks.Select(t => t("dca"))), ("centrality", centralities),
        })
        {
            var edges = items[name].Numbers("edges");
            Assert.Equal(edges.Zip(edges[1..], (low, high) => (double)values.Count(value => value >= low && value < high)), items[name].Numbers("counts"));
            Assert.Equal(values.Count(), items[name].Numbers("counts").Sum() + items[name].Whole("below") + items[name].Whole("above"));
        }

        Assert.Contains(">centrality<", (await Api.GetAsync($"{route}/plot")).Body);
        (await Api.GetAsync($"{route}?species=pion")).ExpectFaultsIn("species[0]");
    }

    private static IEnumerable<string> Kept(JsonNode dataset, string field) => dataset.List(field).Select(column => column.Text("name"));
}
