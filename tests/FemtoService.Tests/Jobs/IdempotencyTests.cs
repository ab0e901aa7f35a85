using System.Net;

namespace FemtoService.Tests.Jobs;

public class IdempotencyTests(SharedService service)
{
    private readonly Api _api = service.Api.With("Idempotency-Key", $"{Guid.NewGuid()}");

    [Fact]
    public async Task An_analysis_sent_many_times_at_once_is_created_once()
    {
        var replies = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => _api.SubmitAsync(service.GoldenDataset)));

        var id = Assert.Single(replies.Select(reply => reply.Expect(HttpStatusCode.Accepted).Id()).Distinct());
        await _api.FinishAsync(replies[^1]);
        Assert.Equal("succeeded", (await _api.SubmitAsync(service.GoldenDataset)).Expect(HttpStatusCode.Accepted).Text("status"));
        (await _api.SubmitAsync(service.GoldenDataset, """{"name": "other"}""")).ExpectProblem(HttpStatusCode.Conflict);
        (await _api.PostAsync("datasets/simulated", Samples.Small)).ExpectProblem(HttpStatusCode.Conflict);
        await _api.DeleteAsync($"analyses/{id}");
        Assert.Contains("deleted", (await _api.SubmitAsync(service.GoldenDataset)).ExpectProblem(HttpStatusCode.Conflict).Text("detail"));
    }

    [Fact]
    public async Task A_simulation_without_a_seed_is_the_same_request_again()
    {
        const string Request = """{"model": "uncorrelated", "events": 10}""";

        Assert.Equal((await _api.SimulateAsync(Request)).Id(), (await _api.SimulateAsync(Request)).Id());
    }

    [LongFact]
    public async Task An_upload_is_the_same_if_its_files_and_options_are_also_after_a_kill()
    {
        using var data = new TemporaryFolder();
        static MultipartFormDataContent Parts(byte[] file) => new() { { new ByteArrayContent(file), "files", "events.csv" } };
        string id;
        using (var first = new ServiceProcess(data.Path))
        {
            id = (await (await first.ReadyAsync()).With("Idempotency-Key", "k").SendAsync(HttpMethod.Post, "datasets?name=a", Parts(Samples.Golden)))
                .Expect(HttpStatusCode.Accepted).Id();
        }

        using var second = new ServiceProcess(data.Path);
        var api = (await second.ReadyAsync()).With("Idempotency-Key", "k");

        Assert.Equal(id, (await api.FinishAsync(await api.SendAsync(HttpMethod.Post, "datasets?name=a", Parts(Samples.Golden)))).Id());
        (await api.SendAsync(HttpMethod.Post, "datasets?name=b", Parts(Samples.Golden))).ExpectProblem(HttpStatusCode.Conflict);
        (await api.SendAsync(HttpMethod.Post, "datasets?name=a", Parts(Samples.Golden[..^1]))).ExpectProblem(HttpStatusCode.Conflict);
        Assert.Equal([id], data.Entries("datasets"));
    }

    [Fact]
    public async Task A_retried_import_can_be_sent_again()
    {
        var retry = $"datasets/{(await service.Api.ImportAsync(Samples.Golden, "?format=hepmc3", "failed")).Id()}/import";

        var first = await _api.FinishAsync(await _api.PostAsync(retry));
        var again = await _api.FinishAsync(await _api.PostAsync(retry));

        Assert.Equal(first.Text("finishedAt"), again.Text("finishedAt"));
    }

    [Fact]
    public async Task A_key_that_is_too_long_is_named() =>
        (await service.Api.With("Idempotency-Key", new string('k', 256)).SubmitAsync(service.GoldenDataset)).ExpectFaultsIn("Idempotency-Key");
}
