using System.Net;
using System.Text.Json.Nodes;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;
using SQLite;

namespace FemtoService.Tests.Jobs;

/// <summary>Faults that strike one real process on SQLite.</summary>
public sealed class CrashTests(SharedService shared) : IDisposable
{
    private readonly TemporaryFolder _data = new();
    private ServiceProcess? _service;

    public void Dispose()
    {
        _service?.Dispose();
        _data.Dispose();
    }

    [LongFact]
    public async Task Killed_in_every_phase_an_analysis_keeps_its_shards_and_gives_the_undisturbed_numbers()
    {
        var expected = await shared.LengthyResults;
        var api = await RestartAsync();
        using var db = _data.OpenSqlite();
        var dataset = (await api.UploadAsync(Samples.Lengthy)).Expect(HttpStatusCode.Accepted).Id();
        var analysis = await api.SubmitAsync(dataset, Samples.LengthySpec);

        await KillDuringAsync(db, StepKind.Import, () => _data.Entries("incoming").Length > 0);
        await RestartAsync();
        await KillDuringAsync(db, StepKind.Plan, () => _data.Entries("scratch").Length > 0);
        await RestartAsync();
        await KillDuringAsync(db, StepKind.Count, () => db.Shards.Any(row => row.Counts != null));
        var uncounted = db.Shards.Count(row => row.Counts == null);
        api = await RestartAsync();
        await db.UntilRunningAsync(StepKind.Finish);
        await Eventually.TrueAsync(async () => await api.StepsAsync("count", "done") >= uncounted);
        Assert.Equal(uncounted, await api.StepsAsync("count", "done"));
        await KillDuringAsync(db, StepKind.Finish, () => db.Histograms.Any());
        api = await RestartAsync();

        Assert.Equal(expected, await api.ResultsAsync((await api.FinishAsync(analysis)).Id()));
        Assert.Empty(_data.Leftovers);
        Assert.Equal(["events.arrow", "original-0"], _data.Entries("datasets", dataset));
        Assert.Empty(db.Steps);
    }

    [LongFact]
    public async Task Killed_in_every_phase_of_a_variation_an_analysis_keeps_its_earlier_runs()
    {
        var expected = await shared.LengthyResults;
        var api = await RestartAsync();
        using var db = _data.OpenSqlite();
        var spec = JsonNode.Parse(Samples.LengthySpec)!;
        spec["eventCuts"] = JsonNode.Parse("""{"sphericity": {"max": 0.5}}""");
        spec["variations"] = JsonNode.Parse("""[{"name": "all events", "change": {"eventCuts": null}}]""");
        var accepted = await api.SubmitAsync((await api.ImportAsync(Samples.Lengthy)).Id(), spec.ToJsonString());
        var id = Guid.Parse(accepted.Expect(HttpStatusCode.Accepted).Id());

        await Eventually.TrueAsync(() => db.Analyses.Any(row => row.Run == 1));
        var nominal = db.Histograms.Count();
        await KillDuringAsync(db, StepKind.Plan, () => true);
        await RestartAsync();
        await KillDuringAsync(db, StepKind.Count, () => db.Shards.Any(row => row.Counts != null));

        // Without its scratch file, the variation is planned anew.
        File.Delete(Path.Combine(_data.Path, "scratch", _data.Entries("scratch").Single()));
        await RestartAsync();
        await KillDuringAsync(db, StepKind.Finish, () => db.Histograms.Count() > nominal);
        api = await RestartAsync();

        var variation = Assert.Single((await api.FinishAsync(accepted)).List("variationIds"));
        Assert.Equal(expected, await api.ResultsAsync($"{variation}"));
        Assert.Equal((nominal, 2), (db.Histograms.Count(row => row.AnalysisId == id), db.Analyses.Count()));
        Assert.Empty(_data.Leftovers);
    }

    [LongFact]
    public async Task A_shard_that_is_delivered_again_while_it_runs_counts_once()
    {
        var expected = await shared.LengthyResults;
        var api = await RestartAsync();
        using var db = _data.OpenSqlite();
        var analysis = await api.SubmitAsync((await api.ImportAsync(Samples.Lengthy)).Id(), Samples.LengthySpec);
        await db.UntilRunningAsync(StepKind.Count);
        var shards = db.Shards.Count();

        // The running shards are taken for abandoned, and the waiting ones for lost.
        await Eventually.TrueAsync(() => db.Running(StepKind.Count).ExecuteUpdate(set => set
            .SetProperty(row => row.Process, (Guid?)null).SetProperty(row => row.Claim, (Guid?)null)) > 0);
        db.Steps.ExecuteUpdate(set => set.SetProperty(row => row.EnqueuedAt, DateTime.UnixEpoch));

        Assert.Equal(expected, await api.ResultsAsync((await api.FinishAsync(analysis)).Id()));
        Assert.Equal(shards, await api.StepsAsync("count", "done"));
        Assert.True(await api.StepsAsync("count", "withdrawn") > 0);
    }

    [LongFact]
    public async Task A_step_that_the_queue_has_lost_is_enqueued_again()
    {
        var api = await RestartAsync("--Femto:Workers=1");
        using var db = _data.OpenSqlite();
        var blocker = (await api.PostAsync("datasets/simulated", Samples.EndlessToSimulate)).Expect(HttpStatusCode.Accepted).Id();
        await db.UntilRunningAsync(StepKind.Import);
        var waiting = await api.UploadAsync(Samples.Lengthy);

        using (var queue = new SQLiteConnection(Path.Combine(_data.Path, "queue.db")) { BusyTimeout = Eventually.Patience })
        {
            Assert.Equal(1, queue.Execute("DELETE FROM JobQueue WHERE FetchedAt = 0"));
        }

        await api.DeleteAsync($"datasets/{blocker}");
        Assert.Equal(40_000, (await api.FinishAsync(waiting)).Whole("events"));
    }

    [LongFact]
    public async Task A_job_that_keeps_killing_its_process_fails_and_blocks_nothing()
    {
        string[] settings = ["--Femto:Workers=1", "--Femto:Recovery:MaxAttempts=2"];
        var api = await RestartAsync(settings);
        using var db = _data.OpenSqlite();
        var culprit = await api.PostAsync("datasets/simulated", Samples.EndlessToSimulate);
        var dependent = await api.SubmitAsync(culprit.Expect(HttpStatusCode.Accepted).Id());
        for (var kills = 0; kills < 2; kills++)
        {
            await KillDuringAsync(db, StepKind.Import, () => _data.Entries("incoming").Length > 0);
            api = await RestartAsync(settings);
        }

        var error = (await api.FinishAsync(culprit, "failed")).Text("error");
        Assert.StartsWith("The job was given up, as importing was interrupted 2 times. The last cause: The process that ran it died", error);
        Assert.EndsWith(error, (await api.FinishAsync(dependent, "failed")).Text("error"));
        await api.ImportAsync(Samples.Lengthy);
        Assert.Empty(_data.Leftovers);
    }

    [LongFact]
    public void Steps_that_died_twice_run_one_at_a_time_and_hold_up_no_other()
    {
        var threads = new WorkerThreads(workers: 4);
        static StepRow Step(int interruptions) => new() { JobId = Guid.NewGuid(), Kind = StepKind.Import, IsQuick = false, Interruptions = interruptions };
        var (culprit, bystander) = (Step(2), Step(2));

        Assert.Equal([true, false, true], [threads.TryEnter(culprit), threads.TryEnter(bystander), threads.TryEnter(Step(1))]);
        threads.Leave(culprit);
        Assert.True(threads.TryEnter(bystander));
    }

    [LongFact]
    public async Task A_job_that_keeps_throwing_fails_with_its_cause()
    {
        var api = await RestartAsync("--Femto:Recovery:MaxAttempts=2");
        var dataset = (await api.ImportAsync(Samples.Golden)).Id();
        File.WriteAllBytes(Path.Combine(_data.Path, "datasets", dataset, "events.arrow"), new byte[1000]);

        var error = (await api.AnalyzeAsync(dataset, status: "failed")).Text("error");

        Assert.StartsWith("The job was given up, as selecting the events was interrupted 2 times. The last cause: Invalid magic", error);
    }

    [LongFact]
    public async Task An_orderly_stop_is_not_held_against_a_job()
    {
        var api = await RestartAsync();
        using var db = _data.OpenSqlite();
        await api.PostAsync("datasets/simulated", Samples.EndlessToSimulate);
        await db.UntilRunningAsync(StepKind.Import);

        _service!.Signal("TERM");

        Assert.Equal(0, await _service.ExitCodeAsync());
        Assert.Equal((null, 0), db.Steps.AsEnumerable().Select(row => (row.Process, row.Interruptions)).Single());
        Assert.Empty(_data.Leftovers);
        Assert.Empty(db.Processes);
    }

    [LongFact]
    public async Task A_kill_during_an_upload_leaves_no_file_and_no_other_folder_is_touched()
    {
        var api = await RestartAsync();
        using var upload = await api.BeginUploadAsync();
        await Eventually.TrueAsync(() => _data.Entries("datasets").Length == 1);
        var unknown = Directory.CreateDirectory(Path.Combine(_data.Path, "datasets", $"{Guid.NewGuid()}"));

        await RestartAsync();

        Assert.Equal([unknown.Name], _data.Entries("datasets"));
        Assert.Empty(_data.Leftovers);
    }

    [LongFact]
    public async Task A_backup_taken_in_mid_run_restores_results_and_finishes_the_rest()
    {
        var expected = await shared.LengthyResults;
        var api = await RestartAsync();
        using var db = _data.OpenSqlite();
        var finished = (await api.AnalyzeAsync((await api.ImportAsync(Samples.Golden)).Id())).Id();
        var running = await api.SubmitAsync((await api.ImportAsync(Samples.Lengthy)).Id(), Samples.LengthySpec);
        await db.UntilAShardIsCountedAsync();

        using var backup = new TemporaryFolder();
        db.Database.ExecuteSql($"VACUUM INTO {Path.Combine(backup.Path, "femto.db")}");
        backup.CopyFrom(_data.Path, name => name == "store.json" || name.StartsWith("datasets", StringComparison.Ordinal));
        _service!.Dispose();
        using var restored = new ServiceProcess(backup.Path);
        api = await restored.ReadyAsync();

        Assert.Equal(await shared.Api.ResultsAsync(shared.DefaultAnalysis.Id()), await api.ResultsAsync(finished));
        Assert.Equal(expected, await api.ResultsAsync((await api.FinishAsync(running)).Id()));
    }

    private Task<Api> RestartAsync(params string[] settings)
    {
        _service?.Dispose();
        _service = new ServiceProcess(_data.Path, ["--Femto:Workers=2", .. settings]);
        return _service.ReadyAsync();
    }

    private async Task KillDuringAsync(FemtoDb db, StepKind kind, Func<bool> farEnough)
    {
        await db.UntilRunningAsync(kind, farEnough);
        _service!.Dispose();
        Assert.True(db.Steps.Any(row => row.Kind == kind), $"The kill came too late for {kind}.");
    }
}
