using System.Net;
using FemtoService.Datasets;

namespace FemtoService.Tests.Jobs;

/// <summary>Each test has a service to itself, to stop it or to keep its workers busy.</summary>
public sealed class JobTests : IDisposable
{
    // A comment that keeps a file off the queue of quick jobs.
    private static readonly byte[] TooLargeToBeQuick = [.. Enumerable.Repeat((byte)'#', (int)DatasetLifecycle.QuickUploadBytes)];

    private readonly TemporaryFolder _data = new();

    public void Dispose() => _data.Dispose();

    [LongTheory]
    [InlineData(100_000, "{}")]
    [InlineData(60_000, """{"mixing": {"scheme": "buffer", "seed": 7}}""")]
    public async Task One_worker_two_workers_and_a_killed_run_give_identical_numbers(int events, string spec)
    {
        string dataset, interrupted;
        string[] oneWorker;
        using (var first = new ServiceProcess(_data.Path, "--Femto:Workers=1"))
        {
            var api = await first.ReadyAsync();
            dataset = (await api.SimulateAsync($$"""{"model": "clusters", "events": {{events}}, "seed": 1}""")).Id();
            oneWorker = await api.ResultsAsync((await api.AnalyzeAsync(dataset, spec)).Id());
            interrupted = (await api.SubmitAsync(dataset, spec)).Expect(HttpStatusCode.Accepted).Id();
            await api.RunningAsync($"analyses/{interrupted}", job => job.Number("countingSeconds") > 0);
        }

        using var second = new ServiceProcess(_data.Path, "--Femto:Workers=2");
        var restarted = await second.ReadyAsync();
        var twoWorkers = (await restarted.AnalyzeAsync(dataset, spec)).Id();
        await restarted.ReadAsync($"analyses/{interrupted}?wait=60");

        Assert.Equal(oneWorker, await restarted.ResultsAsync(twoWorkers));
        Assert.Equal(oneWorker, await restarted.ResultsAsync(interrupted));
        Assert.Empty(_data.Entries("scratch"));
    }

    [LongFact]
    public async Task A_running_analysis_shows_progress_lets_a_small_one_pass_holds_its_dataset_and_can_be_canceled()
    {
        using var service = new ServiceProcess(_data.Path, "--Femto:Workers=1");
        var api = await service.ReadyAsync();
        var dataset = (await api.SimulateAsync(Samples.EndlessToCount)).Id();
        var analysis = $"analyses/{(await api.SubmitAsync(dataset)).Expect(HttpStatusCode.Accepted).Id()}";

        var planned = await api.RunningAsync(analysis, job => job["eventsAnalyzed"] is not null);
        await api.RunningAsync(analysis, job => job.Number("progress") > planned.Number("progress"));
        await api.AnalyzeAsync((await api.SimulateAsync(Samples.Small)).Id());
        (await api.GetAsync($"{analysis}/cumulants/pairs")).ExpectProblem(HttpStatusCode.Conflict);
        (await api.DeleteAsync($"datasets/{dataset}")).ExpectProblem(HttpStatusCode.Conflict);

        Assert.Equal("canceled", (await api.PostAsync($"{analysis}/cancel")).Expect(HttpStatusCode.OK).Text("status"));
        await AssertTheOnlyWorkerIsFreeAsync(api);
        Assert.Equal("canceled", (await api.ReadAsync(analysis)).Text("status"));
        Assert.Equal(HttpStatusCode.NoContent, (await api.DeleteAsync($"datasets/{dataset}")).Status);
        Assert.Empty(_data.Entries("scratch"));
        Assert.DoesNotContain("fail:", service.Output);
    }

    [LongFact]
    public async Task Deleting_running_work_stops_it()
    {
        using var service = new ServiceProcess(_data.Path, "--Femto:Workers=1");
        var api = await service.ReadyAsync();
        var dataset = (await api.SimulateAsync(Samples.EndlessToCount)).Id();
        var analysis = $"analyses/{(await api.SubmitAsync(dataset)).Expect(HttpStatusCode.Accepted).Id()}";
        await api.RunningAsync(analysis, job => job["eventsAnalyzed"] is not null);
        var huge = (await api.PostAsync("datasets/simulated", Samples.EndlessToSimulate))
            .Expect(HttpStatusCode.Accepted).Id();

        Assert.Equal(HttpStatusCode.NoContent, (await api.DeleteAsync(analysis)).Status);
        await api.RunningAsync($"datasets/{huge}", job => job.Number("progress") > 0);
        Assert.Equal(HttpStatusCode.NoContent, (await api.DeleteAsync($"datasets/{huge}")).Status);

        await AssertTheOnlyWorkerIsFreeAsync(api);
        (await api.GetAsync(analysis)).ExpectProblem(HttpStatusCode.NotFound);
        Assert.Empty(_data.Entries("scratch"));
        Assert.DoesNotContain(huge, _data.Entries("datasets"));
        Assert.DoesNotContain("fail:", service.Output);
    }

    [LongFact]
    public async Task Analyses_wait_for_their_imports_also_across_a_restart()
    {
        Reply onGood, onBad;
        using (var first = new ServiceProcess(_data.Path, "--Femto:Workers=1"))
        {
            // The only worker is kept busy, so that both imports stay queued.
            var api = await first.ReadyAsync();
            var blocker = (await api.SubmitAsync((await api.SimulateAsync(Samples.EndlessToCount)).Id())).Expect(HttpStatusCode.Accepted);
            await api.RunningAsync($"analyses/{blocker.Id()}", job => job.Number("progress") > 0.1);
            var good = await api.UploadAsync([.. Samples.Golden, .. TooLargeToBeQuick]);
            var bad = await api.UploadAsync([.. "event,px,py,pz,charge\n1,2\n"u8, .. TooLargeToBeQuick]);
            onGood = await api.SubmitAsync(good.Expect(HttpStatusCode.Accepted).Id());
            onBad = await api.SubmitAsync(bad.Expect(HttpStatusCode.Accepted).Id());
            Assert.Equal("queued", (await api.ReadAsync($"{onGood.Location!.AbsolutePath}?wait=0.3")).Text("status"));
            (await api.PostAsync($"analyses/{blocker.Id()}/cancel")).Expect(HttpStatusCode.OK);
        }

        using var second = new ServiceProcess(_data.Path, "--Femto:Workers=1");
        var restarted = await second.ReadyAsync();

        Assert.Equal(1385, (await restarted.FinishAsync(onGood)).Whole("eventsAnalyzed"));
        Assert.Contains("Line 2", (await restarted.FinishAsync(onBad, "failed")).Text("error"));
    }

    private static async Task AssertTheOnlyWorkerIsFreeAsync(Api api)
    {
        var small = await api.ImportAsync([.. Samples.Golden, .. TooLargeToBeQuick]);
        var analysis = await api.AnalyzeAsync(small.Id());
        (await api.PostAsync($"analyses/{analysis.Id()}/cancel")).ExpectProblem(HttpStatusCode.Conflict);
    }
}
