using System.Net;
using System.Net.Http.Json;

namespace FemtoService.Tests.Access;

public sealed class LimitTests : IDisposable
{
    private readonly TemporaryFolder _data = new();

    public void Dispose() => _data.Dispose();

    [Fact]
    public async Task What_is_too_large_is_refused_at_once_with_what_to_change()
    {
        using var service = new ServiceProcess(
            _data.Path,
            "--Femto:Limits:MaxUploadBytes=500000",
            "--Femto:Limits:MaxSpecBytes=300",
            "--Femto:Limits:MaxBins=200",
            "--Femto:Limits:MaxStoredCells=20000",
            "--Femto:Limits:MaxCombinations=1000000",
            "--Femto:Import:MaxArchiveMembers=1");
        var api = await service.ReadyAsync();
        var dataset = (await api.ImportAsync(Samples.Golden)).Id();
        static string Pairs(int bins) => $$"""{"observables": [{"name": "pairs", "variable": "q", "axes": [{"bins": {{bins}}, "max": 1}]}]}""";
        static string Refusal(Reply reply, string setting)
        {
            var detail = reply.ExpectProblem(HttpStatusCode.RequestEntityTooLarge).Text("detail");
            Assert.EndsWith($":{setting}.", detail);
            return detail;
        }

        Refusal(await api.UploadAsync(new byte[500_001]), "MaxUploadBytes");
        Refusal(await api.SendAsync(HttpMethod.Post, "datasets", JsonContent.Create(new byte[400_000])), "MaxUploadBytes");
        Refusal(await api.SendAsync(HttpMethod.Post, "datasets",
            new MultipartFormDataContent { { new StringContent("1"), "f", "a" }, { new StringContent("2"), "f", "b" } }), "MaxArchiveMembers");
        Assert.Contains("at most 1086 events", Refusal(await api.PostAsync("datasets/simulated", """{"model": "clusters"}"""), "MaxUploadBytes"));
        Refusal(await api.SubmitAsync(dataset, $$"""{"name": "{{new string('x', 300)}}"}"""), "MaxSpecBytes");
        Refusal(await api.SubmitAsync(dataset, Pairs(201)), "MaxBins");
        Refusal(await api.SubmitAsync(dataset, """{"particles": {"species": ["charged"]}, "observables": [{"name": "t", "variable": "ghpMax"}]}"""),
            "MaxCombinations");
        Refusal(await api.ValidateAsync(dataset, Pairs(200)), "MaxStoredCells");
        var advice = Refusal(await api.SubmitAsync(dataset, Pairs(200)), "MaxStoredCells");

        Assert.Equal([dataset], _data.Entries("datasets"));
        Assert.Empty(_data.Leftovers);
        Assert.Empty((await api.ReadAsync("analyses")).List("items"));
        var bins = Convert.ToInt32(advice.Split("Use at most ")[1].Split(' ')[0], null);
        await api.AnalyzeAsync(dataset, Pairs(bins));
        Refusal(await api.SubmitAsync(dataset, Pairs(bins + 1)), "MaxStoredCells");
    }

    [LongFact]
    public async Task An_analysis_of_a_dataset_still_importing_is_held_to_the_limits_when_it_is_planned()
    {
        using var service = new ServiceProcess(_data.Path, "--Femto:Workers=1", "--Femto:Limits:MaxStoredCells=1000");
        var api = await service.ReadyAsync();
        var blocker = (await api.PostAsync("datasets/simulated", Samples.EndlessToSimulate)).Expect(HttpStatusCode.Accepted).Id();
        var dataset = (await api.UploadAsync(Samples.Lengthy)).Expect(HttpStatusCode.Accepted).Id();

        var validation = (await api.ValidateAsync(dataset)).Expect(HttpStatusCode.OK);
        var analysis = await api.SubmitAsync(dataset);
        await api.DeleteAsync($"datasets/{blocker}");

        Assert.Null(validation["estimate"]);
        Assert.Contains("no estimate", validation.Warnings());
        Assert.Contains("MaxStoredCells", (await api.FinishAsync(analysis, "failed")).Text("error"));
    }

    [LongFact]
    public async Task Queued_jobs_and_requests_are_limited_for_each_key()
    {
        using var service = new ServiceProcess(_data.Path, "--Femto:AdminKey=first", "--Femto:Limits:MaxQueuedJobs=2",
            "--Femto:Limits:MaxRequestsPerMinute=10");
        var admin = (await service.ReadyAsync()).WithKey("first");
        var member = admin.WithKey((await admin.PostAsync("keys", """{"name": "busy", "role": "member"}""")).Expect(HttpStatusCode.Created).Text("key"));
        var dataset = (await member.PostAsync("datasets/simulated", Samples.EndlessToSimulate)).Expect(HttpStatusCode.Accepted).Id();
        var analysis = (await member.With("Idempotency-Key", "a").SubmitAsync(dataset)).Expect(HttpStatusCode.Accepted).Id();

        foreach (var refusal in new[] { await member.SubmitAsync(dataset), await member.UploadAsync(Samples.Golden) })
        {
            Assert.Contains("MaxQueuedJobs", refusal.ExpectProblem(HttpStatusCode.TooManyRequests).Text("detail"));
        }

        (await member.With("Idempotency-Key", "a").SubmitAsync(dataset)).Expect(HttpStatusCode.Accepted);
        (await admin.SubmitAsync(dataset)).Expect(HttpStatusCode.Accepted);
        await member.PostAsync($"analyses/{analysis}/cancel");
        (await member.SubmitAsync(dataset)).Expect(HttpStatusCode.Accepted);

        var tooFast = (await Task.WhenAll(Enumerable.Range(0, 30).Select(_ => member.GetAsync("datasets")))).First(reply => reply.Status != HttpStatusCode.OK);
        Assert.Contains("more than 10 requests in a minute", tooFast.ExpectProblem(HttpStatusCode.TooManyRequests).Text("detail"));
        Assert.Equal("6", tooFast.Header("Retry-After"));
        await admin.ReadAsync("datasets");
        Assert.Equal(HttpStatusCode.OK, (await member.GetAsync("/health")).Status);
    }
}
