using System.Net;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Tests.Operation;

/// <summary>Real processes on a real PostgreSQL, held to the numbers of the shared service on SQLite.</summary>
public sealed class PostgreSqlTests(SharedService sqlite) : IDisposable
{
    private readonly PostgreSqlServer _server = new();
    private readonly TemporaryFolder _data = new();
    private readonly List<ServiceProcess> _processes = [];

    public void Dispose()
    {
        _processes.ForEach(process => process.Dispose());
        _server.Dispose();
        _data.Dispose();
    }

    [LongFact]
    public async Task Shards_spread_over_two_workers_and_one_is_killed()
    {
        var expected = await sqlite.LengthyResults;
        var (api, doomed, survivor) = await StartClusterAsync();
        using var db = _server.Open();
        var analysis = await api.SubmitAsync((await api.UploadAsync(Samples.Lengthy)).Expect(HttpStatusCode.Accepted).Id(), Samples.LengthySpec);

        await Eventually.TrueAsync(async () => await (await doomed.ReadyAsync()).StepsAsync("count", "done") > 0);
        await FreezeWhileCountingAsync(db, doomed);
        doomed.Dispose();

        Assert.Equal(expected, await api.ResultsAsync((await api.FinishAsync(analysis)).Id()));
        Assert.True(await (await survivor.ReadyAsync()).StepsAsync("count", "done") > 0);
        Assert.Equal(0, await api.StepsAsync("count", "done"));
        Assert.Equal(1, await api.MetricAsync("femto_workers"));
        Assert.Empty(_data.Leftovers);
        var dataset = (await api.ReadAsync("datasets?status=succeeded")).List("items").Single().Id();
        Assert.Equal(1, (await api.ReadAsync($"analyses?datasetId={dataset}")).Whole("total"));
        Assert.Equal(0, (await api.ReadAsync($"analyses?datasetId={Guid.Empty}&owner=nobody")).Whole("total"));
        (await (await survivor.ReadyAsync()).GetAsync("analyses")).ExpectProblem(HttpStatusCode.NotFound);
    }

    [LongFact]
    public async Task Columns_classes_and_weights_give_the_same_results_on_other_workers()
    {
        const string Spec = """
            {"eventWeight": "xsec", "particles": {"trackWeight": "w"}, "mixing": {"columns": {"centrality": {"edges": [0, 50, 100]}}}}
            """;
        var (api, _, _) = await StartClusterAsync();
        var bare = await api.ImportAsync(Samples.Weighted);
        var dataset = await api.FinishAsync(await api.PostAsync($"datasets/{bare.Id()}/columns?trackColumns=w&eventColumns=xsec,centrality"));

        var (expected, actual) = (await sqlite.Api.AnalyzeAsync(await sqlite.WithColumns, Spec), await api.AnalyzeAsync(dataset.Id(), Spec));

        Assert.Equal(await sqlite.Api.ResultsAsync(expected.Id()), await api.ResultsAsync(actual.Id()));
        JsonAssert.Matches(expected["cutFlow"], actual["cutFlow"], "cutFlow");
        const string OneClass = "factors?eventClasses=centrality:1";
        JsonAssert.Matches(
            await sqlite.Api.ReadAsync($"analyses/{expected.Id()}/{OneClass}"), await api.ReadAsync($"analyses/{actual.Id()}/{OneClass}"), OneClass);
    }

    [LongFact]
    public async Task Variations_conjugates_and_ratios_give_the_same_results_on_other_workers()
    {
        const string Ratio = "cumulants/pairs?divideBy=unlike";
        var (api, _, _) = await StartClusterAsync();
        var dataset = await api.ImportAsync(Samples.Weighted, "?trackColumns=dca");

        var expected = (await sqlite.Api.AnalyzeAsync(await sqlite.WithColumns, Analyses.VariationTests.Spec)).Id();
        var actual = (await api.AnalyzeAsync(dataset.Id(), Analyses.VariationTests.Spec)).Id();

        var (ratio, served) = (await sqlite.Api.ReadAsync($"analyses/{expected}/{Ratio}"), await api.ReadAsync($"analyses/{actual}/{Ratio}"));
        Assert.Equal(await sqlite.Api.ResultsAsync(expected), await api.ResultsAsync(actual));
        JsonAssert.Matches(ratio["systematics"], served["systematics"], Ratio);
        await api.DeleteAsync($"analyses/{actual}");
        using var db = _server.Open();
        Assert.False(db.Analyses.Any() || db.Histograms.Any());
    }

    [LongFact]
    public async Task A_worker_that_wakes_after_its_shard_was_taken_over_stores_nothing_and_rejoins()
    {
        var expected = await sqlite.LengthyResults;
        var (api, sleeper, _) = await StartClusterAsync();
        using var db = _server.Open();
        var analysis = await api.SubmitAsync((await api.ImportAsync(Samples.Lengthy)).Id(), Samples.LengthySpec);

        var claim = await FreezeWhileCountingAsync(db, sleeper);
        await Eventually.TrueAsync(() => !db.Steps.Any(row => row.Claim == claim));
        sleeper.Signal("CONT");

        Assert.Equal(expected, await api.ResultsAsync((await api.FinishAsync(analysis)).Id()));

        // It is interrupted instead if it slept within a transaction, which the database has ended.
        var woken = await sleeper.ReadyAsync();
        await Eventually.TrueAsync(async () => await woken.StepsAsync("count", "withdrawn") + await woken.StepsAsync("count", "interrupted") > 0);
        await Eventually.TrueAsync(async () => await api.MetricAsync("femto_workers") == 2);
    }

    [LongFact]
    public async Task The_database_is_restarted_in_mid_run()
    {
        var expected = await sqlite.LengthyResults;
        var (api, first, second) = await StartClusterAsync();
        var analysis = await api.SubmitAsync((await api.ImportAsync(Samples.Lengthy)).Id(), Samples.LengthySpec);
        using var db = _server.Open();
        await db.UntilAShardIsCountedAsync();

        // One worker is sure to end a shard while the database is away.
        await FreezeWhileCountingAsync(db, first);
        _server.Kill();
        first.Signal("CONT");
        var refusal = await api.GetAsync("analyses");
        Assert.Equal("2", refusal.Header("Retry-After"));
        refusal.ExpectProblem(HttpStatusCode.ServiceUnavailable);
        Assert.Equal((HttpStatusCode.ServiceUnavailable, HttpStatusCode.OK),
            ((await api.GetAsync("/health")).Status, (await api.GetAsync("/health/live")).Status));
        await first.LineAsync("waiting for the database");
        await second.LineAsync("trying again");
        _server.Start();
        await Eventually.TrueAsync(async () => (await api.GetAsync("/health")).Status == HttpStatusCode.OK);

        Assert.Equal(expected, await api.ResultsAsync((await api.FinishAsync(analysis)).Id()));
        Assert.Empty(_data.Leftovers);
    }

    [LongFact]
    public async Task Two_API_processes_share_keys_receipts_and_limits()
    {
        string[] settings = ["--Femto:Role=api", "--Femto:AdminKey=first", "--Femto:Limits:MaxQueuedJobs=3"];
        var admins = (await Task.WhenAll(Start(settings).ReadyAsync(), Start(settings).ReadyAsync())).Select(api => api.WithKey("first")).ToList();
        Task<Reply[]> RaceAsync(Func<int, string> key) => Task.WhenAll(Enumerable.Range(0, 12).Select(index =>
            admins[index % 2].With("Idempotency-Key", key(index)).PostAsync("datasets/simulated", """{"model": "uncorrelated", "name": "a\u0000b"}""")));

        Assert.Single((await RaceAsync(_ => "same")).Select(reply => reply.Expect(HttpStatusCode.Accepted).Id()).Distinct());
        Assert.Equal(2, (await RaceAsync(index => $"{index}")).Count(reply => reply.Status == HttpStatusCode.Accepted));
        Assert.Equal(["a\uFFFDb", "a\uFFFDb", "a\uFFFDb"], (await admins[0].ReadAsync("datasets")).List("items").Select(item => item.Text("name")));
        Assert.Equal("Degraded\nNo worker is running, so jobs wait.", (await admins[0].GetAsync("/health")).Body);

        var reader = (await admins[0].PostAsync("keys", """{"name": "plots", "role": "reader"}""")).Expect(HttpStatusCode.Created);
        await admins[1].WithKey(reader.Text("key")).ReadAsync("datasets");
        await admins[0].DeleteAsync($"keys/{reader.Id()}");
        (await admins[1].WithKey(reader.Text("key")).GetAsync("datasets")).ExpectProblem(HttpStatusCode.Unauthorized);
    }

    [LongFact]
    public async Task The_one_setting_moves_a_SQLite_directory_over_and_then_pairs_the_two()
    {
        string analysis, dataset;
        using (var before = new ServiceProcess(_data.Path))
        {
            var old = await before.ReadyAsync();
            dataset = (await old.ImportAsync(Samples.Golden)).Id();
            analysis = (await old.AnalyzeAsync(dataset)).ToJsonString();
            Assert.Contains("one service at a time", await Start().RefusalAsync());
        }

        var moved = Start();
        var api = await moved.ReadyAsync();

        var stored = Assert.Single((await api.ReadAsync("analyses")).List("items"));
        Assert.Equal(analysis, stored.ToJsonString());
        Assert.Equal(await sqlite.Api.ResultsAsync(sqlite.DefaultAnalysis.Id()), await api.ResultsAsync(stored.Id()));
        Assert.Equal(HttpStatusCode.NoContent, (await api.DeleteAsync($"datasets/{dataset}")).Status);
        Assert.Equal(HttpStatusCode.NoContent, (await api.DeleteAsync($"analyses/{stored.Id()}")).Status);
        Assert.Equal(HttpStatusCode.OK, (await api.GetAsync("/hangfire/jobs/enqueued")).Status);
        moved.Dispose();

        using var elsewhere = new TemporaryFolder();
        using var onSqlite = new ServiceProcess(_data.Path);
        Assert.Contains("belongs to a PostgreSQL database", await onSqlite.RefusalAsync());
        using var unshared = new ServiceProcess(elsewhere.Path, _server.Setting());
        Assert.Contains("All processes must share one", await unshared.RefusalAsync());
        Assert.Contains("database is empty", await Start(_server.Setting("other")).RefusalAsync());
    }

    [LongFact]
    public async Task A_backup_taken_in_mid_run_restores_results_and_finishes_the_rest()
    {
        var expected = await sqlite.LengthyResults;
        var original = Start("--Femto:Workers=2");
        var api = await original.ReadyAsync();
        var finished = (await api.AnalyzeAsync((await api.ImportAsync(Samples.Golden)).Id())).Id();
        var running = await api.SubmitAsync((await api.ImportAsync(Samples.Lengthy)).Id(), Samples.LengthySpec);
        await api.RunningAsync(running.Location!.AbsolutePath, job => job.Number("countingSeconds") > 0);

        using var backup = new TemporaryFolder();
        _server.Client("pg_dump", "--format=custom", "--exclude-schema=hangfire", $"--file={backup.Path}/femto.dump", "femto");
        backup.CopyFrom(_data.Path, name => name == "store.json" || name.StartsWith("datasets", StringComparison.Ordinal));
        original.Dispose();
        _server.Client("createdb", "restored");
        _server.Client("pg_restore", "--dbname=restored", $"{backup.Path}/femto.dump");
        using var restored = new ServiceProcess(backup.Path, _server.Setting("restored"));
        api = await restored.ReadyAsync();

        Assert.Equal(await sqlite.Api.ResultsAsync(sqlite.DefaultAnalysis.Id()), await api.ResultsAsync(finished));
        Assert.Equal(expected, await api.ResultsAsync((await api.FinishAsync(running)).Id()));
    }

    /// <summary>Stops a worker at a moment when it holds a shard, and returns its claim.</summary>
    private static async Task<Guid?> FreezeWhileCountingAsync(FemtoDb db, ServiceProcess worker)
    {
        var name = $"{Environment.MachineName}:{worker.Id}";
        var claims = db.Running(StepKind.Count).Where(step => db.Processes.Any(p => p.Id == step.Process && p.Name == name)).Select(step => step.Claim);
        while (true)
        {
            await Eventually.TrueAsync(() => claims.Any());
            worker.Signal("STOP");

            // A commit that was already sent would still land.
            await Task.Delay(200);
            if (claims.FirstOrDefault() is { } claim)
            {
                return claim;
            }

            worker.Signal("CONT");
        }
    }

    // All at once, so that they race to create the database.
    private async Task<(Api Api, ServiceProcess First, ServiceProcess Second)> StartClusterAsync()
    {
        var (api, first, second) = (Start("--Femto:Role=api"), Start("--Femto:Role=worker"), Start("--Femto:Role=worker"));
        await Task.WhenAll(first.ReadyAsync(), second.ReadyAsync());
        return (await api.ReadyAsync(), first, second);
    }

    private ServiceProcess Start(params string[] settings)
    {
        _processes.Add(new ServiceProcess(_data.Path, [_server.Setting(), "--Femto:Workers=1", "--Femto:Recovery:LeaseSeconds=4", .. settings]));
        return _processes[^1];
    }
}
