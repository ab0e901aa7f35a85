using System.Net;
using System.Text.Json.Nodes;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Storage.Database;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Tests.Compatibility;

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
        var products = ProductSums.Zero(counters: 2, lags: 3, bins: 1);
        products.AddEvent(0, [1, 5, long.MaxValue / 3], [1, 5, (1L << 33) - 1]);
        var group = new GroupCounts(CountSums.Of(3), 7, new Counter([-4], 9), new Counter([2], 8));

        var read = CountsCodec.Decode(CountsCodec.Encode(new([group], products), new([group with { Counters = [group.Sibling] }], null))).ToList();

        Assert.Equal(products.Sums, read[0].Products!.Sums);
        Assert.Equal((3, 7, -4, 8), (read[0].Products!.Lags, read[0].Groups[0].Partners, read[0].Groups[0].Sibling.Bins[0], read[0].Groups[0].Counters[1].Total));
        Assert.Equal((1, null), (read[1].Groups[0].Counters.Length, read[1].Products));
    }

    // EarlierData holds data directories that earlier versions wrote, each beside what that version served from it.
    // The release was killed while it counted, with an import running and further jobs queued.
    [Theory]
    [InlineData("1ab97b5", false)]
    [InlineData("1ab97b5-postgresql", true)]
    public Task The_releases_data_is_served_whole_and_its_queued_jobs_finish(string version, bool onPostgreSql) =>
        AssertServedAsync(version, onPostgreSql);

    // It was killed while an analysis with a variation was queued.
    [Theory]
    [InlineData("0.2.0", false)]
    [InlineData("0.2.0-postgresql", true)]
    public Task The_data_of_version_0_2_is_served_whole_and_its_queued_jobs_finish(string version, bool onPostgreSql) =>
        AssertServedAsync(version, onPostgreSql);

    [LongTheory]
    [InlineData("0.1.0", false)]
    [InlineData("0.1.0", true)]
    [InlineData("vertex-classes", false)]
    [InlineData("packed-counts", false)]
    [InlineData("higher-orders", false)]
    [InlineData("weights", false)]
    [InlineData("wave-functions", false)]
    [InlineData("variations", false)]
    public Task Data_of_an_earlier_version_is_served_whole_and_its_unfinished_work_is_finished(string version, bool onPostgreSql) =>
        AssertServedAsync(version, onPostgreSql);

    [LongTheory]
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

    [LongFact]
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
        var anew = (await api.ReadAsync($"analyses/{again.Id()}/{FromGroups}")).AsObject();

        // A stored warning keeps the wording of the version that wrote it.
        anew.Remove("analysisWarnings");
        JsonAssert.Matches(anew, await api.ReadAsync($"analyses/{stored.Id()}/{FromGroups}"), FromGroups);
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

    private static async Task AssertServedAsync(string version, bool onPostgreSql)
    {
        using var server = onPostgreSql ? new PostgreSqlServer() : null;
        using var data = new TemporaryFolder();
        data.CopyFrom(EarlierData(version), name => !onPostgreSql || name != "femto.db");
        server?.Client("pg_restore", "--no-owner", "--dbname=postgres", EarlierData($"{version}.dump"));

        using var upgraded = new ServiceProcess(data.Path, server is null ? [] : [server.Setting("postgres"), "--Femto:Recovery:LeaseSeconds=3"]);
        var anonymous = await upgraded.ReadyAsync();

        (await anonymous.GetAsync("analyses")).ExpectProblem(HttpStatusCode.Unauthorized);
        foreach (var (route, expected) in JsonNode.Parse(File.ReadAllText(EarlierData($"{version}.json")))!.AsObject())
        {
            JsonAssert.Matches(expected, await anonymous.WithKey("admin-key-of-the-test-fixture").ReadAsync(route), route);
        }

        // The janitor would make up for a queued job whose method can no longer be found, but Hangfire logs it.
        Assert.DoesNotContain("JobLoadException", upgraded.Output);
    }

    private static string EarlierData(string name) => Path.Combine(AppContext.BaseDirectory, "EarlierData", name);
}
