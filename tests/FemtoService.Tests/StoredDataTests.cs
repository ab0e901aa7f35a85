using System.Net;
using System.Text.Json.Nodes;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Storage.Database;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Tests;

public class StoredDataTests(SharedService service)
{
    [Fact]
    public void The_migrations_of_both_databases_match_the_model()
    {
        using var sqlite = new Migrations.Sqlite.DesignTimeFactory().CreateDbContext([]);
        using var postgreSql = new Migrations.PostgreSql.DesignTimeFactory().CreateDbContext([]);

        Assert.Equal((false, false), (sqlite.Database.HasPendingModelChanges(), postgreSql.Database.HasPendingModelChanges()));
    }

    [Fact]
    public void Counts_keep_signs_and_products_beyond_64_bits()
    {
        var products = ProductSums.Zero(order: 2, lags: 3, bins: 1);
        products.AddEvent(0, [1, 5, long.MaxValue / 3], [1, 5, (1L << 33) - 1]);
        var group = new GroupCounts(CountSums.Of(3), 7, new Counter([-4], 9), null, new Counter([2], 8));

        var read = CountsCodec.Decode(CountsCodec.Encode(new([group], products), new([group with { Mixed = null }], null))).ToList();

        Assert.Equal(products.Sums, read[0].Products!.Sums);
        Assert.Equal((3, 7, -4, 8), (read[0].Products!.Lags, read[0].Groups[0].Partners, read[0].Groups[0].Sibling.Bins[0], read[0].Groups[0].Mixed!.Total));
        Assert.Equal((null, null), (read[1].Groups[0].Mixed, read[1].Products));
    }

    // EarlierData holds data directories that earlier versions wrote, each beside what that version served from it.
    [Theory]
    [InlineData("0.1.0", false)]
    [InlineData("0.1.0", true)]
    [InlineData("vertex-classes", false)]
    public async Task Data_of_an_earlier_version_is_served_whole_and_its_unfinished_work_is_finished(string version, bool onPostgreSql)
    {
        using var server = onPostgreSql ? new PostgreSqlServer() : null;
        using var data = new TemporaryFolder();
        data.CopyFrom(EarlierData(version), name => !onPostgreSql || name != "femto.db");
        server?.Client("pg_restore", "--no-owner", "--dbname=postgres", EarlierData($"{version}.dump"));

        using var upgraded = new ServiceProcess(data.Path, server is null ? [] : [server.Setting("postgres")]);
        var anonymous = await upgraded.ReadyAsync();

        (await anonymous.GetAsync("analyses")).ExpectProblem(HttpStatusCode.Unauthorized);
        foreach (var (route, expected) in JsonNode.Parse(File.ReadAllText(EarlierData($"{version}.json")))!.AsObject())
        {
            JsonAssert.Matches(expected, await anonymous.WithKey("admin-key-of-the-test-fixture").ReadAsync(route), route);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Data_of_a_later_version_is_refused(bool byItsLabel)
    {
        using var data = new TemporaryFolder();
        data.CopyFrom(EarlierData("0.1.0"));
        if (byItsLabel)
        {
            File.WriteAllText(Path.Combine(data.Path, "store.json"), """{"formatVersion": 999}""");
        }
        else
        {
            using var db = data.OpenSqlite();
            db.Database.ExecuteSql($"INSERT INTO __EFMigrationsHistory VALUES ('99990101000000_Future', '99')");
        }

        using var process = new ServiceProcess(data.Path);

        Assert.Contains("written by a later version", await process.RefusalAsync());
    }

    [Fact]
    public async Task The_first_formats_of_events_and_counts_give_the_same_results()
    {
        var source = EarlierData("initial");
        using var data = new TemporaryFolder();
        data.CopyFrom(source);

        using var upgraded = new ServiceProcess(data.Path);
        var api = await upgraded.ReadyAsync();
        var stored = Assert.Single((await api.ReadAsync("analyses")).List("items"));
        var again = await api.FinishAsync(await api.PostAsync("analyses", stored["spec"]!.ToJsonString()));

        foreach (var (route, expected) in JsonNode.Parse(File.ReadAllText(source + ".json"))!.AsObject())
        {
            JsonAssert.Matches(expected, await api.ReadAsync($"analyses/{stored.Id()}/{route}"), route);
        }

        Assert.Equal(again["datasets"]!.ToJsonString(), stored["datasets"]!.ToJsonString());
        const string FromGroups = "cumulants/pairs?rebin=2&correction=multinomial";
        JsonAssert.Matches(await api.ReadAsync($"analyses/{again.Id()}/{FromGroups}"), await api.ReadAsync($"analyses/{stored.Id()}/{FromGroups}"), FromGroups);
    }

    [Theory]
    [InlineData(0, "pairs")]
    [InlineData(1, "triplets")]
    public async Task The_stored_group_counts_give_the_served_errors_again(int observable, string name)
    {
        var id = Guid.Parse(service.DefaultAnalysis.Id());
        using var db = service.Data.OpenSqlite();

        var spec = new AnalysisSpec();
        var recomputed = Estimation.Default(spec.Observables[observable], spec.Mixing).Spectrum(db.GroupCounts
            .Where(row => row.AnalysisId == id && row.Observable == observable).OrderBy(row => row.Subsample).ToList()
            .ConvertAll(row => new CountedSubsample(CountsCodec.Decode(row.Counts).Single(), default)));

        var served = await service.Api.ReadAsync($"analyses/{id}/cumulants/{name}");
        Assert.Equal(recomputed.Normalized, served.List("normalized").Select(value => (double?)value));
        Assert.Equal(recomputed.NormalizedError, served.List("normalizedError").Select(value => (double?)value));
        Assert.False(db.Shards.Any(row => row.AnalysisId == id));
    }

    private static string EarlierData(string name) => Path.Combine(AppContext.BaseDirectory, "EarlierData", name);
}
