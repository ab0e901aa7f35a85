using System.Net;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Tests.Jobs;

public sealed class CancelTests : IDisposable
{
    private readonly TemporaryFolder _data = new();

    public void Dispose() => _data.Dispose();

    [LongFact]
    public async Task An_analysis_stops_in_each_phase_and_leaves_nothing()
    {
        using var service = new ServiceProcess(_data.Path, "--Femto:Workers=2");
        var api = await service.ReadyAsync();
        using var db = _data.OpenSqlite();

        // The first query builds the model, which can take longer than a phase.
        Assert.False(db.Running(StepKind.Plan).Any());
        var dataset = (await api.ImportAsync(Samples.Lengthy)).Id();
        (StepKind Kind, Func<bool> FarEnough)[] phases =
        [
            (StepKind.Plan, () => true),
            (StepKind.Count, () => db.Shards.Any(row => row.Counts != null)),
            (StepKind.Finish, () => db.Histograms.Any()),
        ];

        foreach (var (kind, farEnough) in phases)
        {
            var analysis = $"analyses/{(await api.SubmitAsync(dataset, Samples.LengthySpec)).Expect(HttpStatusCode.Accepted).Id()}";
            await db.UntilRunningAsync(kind, farEnough);
            (await api.PostAsync($"{analysis}/cancel")).Expect(HttpStatusCode.OK);
            await api.IdleAsync();

            Assert.Equal("canceled", (await api.ReadAsync(analysis)).Text("status"));
            Assert.Equal(0, db.Steps.Count() + db.Shards.Count() + db.Subsamples.Count() + db.Histograms.Count());
            Assert.Empty(_data.Leftovers);
        }

        Assert.DoesNotContain("fail:", service.Output);
    }

    [LongFact]
    public async Task A_canceled_import_fails_what_waits_for_it_and_an_upload_can_be_retried()
    {
        using var service = new ServiceProcess(_data.Path, "--Femto:Workers=1");
        var api = await service.ReadyAsync();
        var running = (await api.PostAsync("datasets/simulated", Samples.EndlessToSimulate)).Expect(HttpStatusCode.Accepted).Id();
        await api.RunningAsync($"datasets/{running}", job => job.Number("progress") > 0);
        var queued = (await api.UploadAsync(Samples.Lengthy)).Expect(HttpStatusCode.Accepted).Id();
        var (dependent, waiting) = (await api.SubmitAsync(running), (await api.SubmitAsync(running)).Expect(HttpStatusCode.Accepted).Id());

        foreach (var job in new[] { $"analyses/{waiting}", $"datasets/{queued}", $"datasets/{running}", $"datasets/{running}" })
        {
            Assert.Equal("canceled", (await api.PostAsync($"{job}/cancel")).Expect(HttpStatusCode.OK).Text("status"));
        }

        Assert.Equal($"The import of dataset {running} was canceled.", (await api.FinishAsync(dependent, "failed")).Text("error"));
        (await api.SubmitAsync(running)).ExpectProblem(HttpStatusCode.Conflict);
        Assert.Equal(40_000, (await api.FinishAsync(await api.PostAsync($"datasets/{queued}/import"))).Whole("events"));
        (await api.PostAsync($"datasets/{queued}/cancel")).ExpectProblem(HttpStatusCode.Conflict);
        Assert.Empty(_data.Leftovers);
    }
}
