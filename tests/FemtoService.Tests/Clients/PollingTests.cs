using System.Net;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using FemtoService.Jobs;

namespace FemtoService.Tests.Clients;

public class PollingTests(KeyedService service) : IClassFixture<KeyedService>
{
    [Fact]
    public async Task A_status_or_a_list_is_not_sent_again_until_it_changes()
    {
        var api = await service.AsAsync("member");
        var dataset = await api.ImportAsync("event,a,py,pz,charge\n1,1,1,1,1\n"u8.ToArray(), status: "failed");
        var analysis = await api.AnalyzeAsync((await api.SimulateAsync(Samples.Small)).Id());
        string[] routes = [$"datasets/{dataset.Id()}", $"datasets?owner={dataset.Text("ownerId")}", $"analyses/{analysis.Id()}?wait=5"];
        var tags = await Task.WhenAll(routes.Select(async route => (await api.GetAsync(route)).ETag));
        async Task<int[]> PollAsync() => await Task.WhenAll(routes.Zip(tags, async (route, tag) => (int)(await api.GetAsync(route, tag)).Status));

        Assert.Equal((int[])[304, 304, 304], await PollAsync());
        await api.FinishAsync(await api.PostAsync($"datasets/{dataset.Id()}/import?columns=px:a"));
        await api.DeleteAsync($"analyses/{analysis.Id()}");
        Assert.Equal((int[])[200, 200, 404], await PollAsync());
    }

    [Fact]
    public async Task Lists_filter_by_status_owner_dataset_and_checksum()
    {
        var (one, other) = (await service.AsAsync("admin"), await service.AsAsync("member"));
        var (golden, toy) = (await one.ImportAsync(Samples.Golden), await other.SimulateAsync(Samples.Small));
        var both = await one.FinishAsync(await one.PostAsync("analyses", $$"""{"datasetIds": ["{{toy.Id()}}", "{{golden.Id()}}"]}"""));
        var failed = await other.AnalyzeAsync(golden.Id(), """{"mixing": {"minEvents": 9999}}""", "failed");
        async Task<string[]> IdsAsync(string route) => [.. (await one.ReadAsync(route)).List("items").Select(item => item.Id())];

        Assert.Equal([failed.Id(), both.Id()], await IdsAsync($"analyses?datasetId={golden.Id()}"));
        Assert.Equal([both.Id()], await IdsAsync($"analyses?datasetId={toy.Id()}"));
        Assert.Equal([failed.Id()], await IdsAsync($"analyses?datasetId={golden.Id()}&status=failed"));
        Assert.Equal([both.Id()], await IdsAsync("analyses?owner=some%20admin"));
        Assert.Equal([toy.Id()], await IdsAsync($"datasets?owner={(await other.ReadAsync("me")).Text("keyId")}"));
        Assert.Equal([golden.Id()], await IdsAsync($"datasets?sha256={golden.Text("sha256").ToUpperInvariant()}"));
        Assert.Equal(2, (await one.ReadAsync($"analyses?datasetId={golden.Id()}&limit=1")).Whole("total"));
        (await one.GetAsync("datasets?status=done&sha256=12&datasetId=1&owner=")).ExpectFaultsIn("status", "sha256", "datasetId", "owner");
    }

    [Fact]
    public async Task The_stream_gives_rising_progress_with_the_time_left_and_ends_with_the_final_status()
    {
        var key = await service.NewKeyAsync("member");
        var api = (await service.Process.ReadyAsync()).WithKey(key);
        var accepted = await api.PostAsync("datasets/simulated", """{"model": "boseEinstein", "events": 1e7}""");
        var route = $"datasets/{accepted.Expect(HttpStatusCode.Accepted).Id()}";
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false }) { DefaultRequestHeaders = { Authorization = new("Bearer", key) } };
        var token = TestContext.Current.CancellationToken;

        List<JsonNode> events = [];
        await foreach (var item in SseParser.Create(await http.GetStreamAsync($"{api.Site}api/v1/{route}/progress", token)).EnumerateAsync(token))
        {
            events.Add(JsonNode.Parse(item.Data)!);
            if (events[^1]["secondsLeft"] is not null && events.Count(each => each["secondsLeft"] is not null) == 2)
            {
                (await api.PostAsync($"{route}/cancel")).Expect(HttpStatusCode.OK);
            }
        }

        Assert.Equal(events.Select(each => each.Number("progress")).Order(), events.Select(each => each.Number("progress")));
        Assert.Equal(["running", "canceled"], events[^2..].Select(each => each.Text("status")));
        var again = await api.GetAsync($"{route}/progress");
        Assert.Equal(("text/event-stream", 1), (again.ContentType, again.Body.Split("data:").Length - 1));
        Assert.Equal(HttpStatusCode.NoContent, (await api.With("Last-Event-ID", "final").GetAsync($"{route}/progress")).Status);
        (await api.GetAsync($"analyses/{Guid.Empty}/progress")).ExpectProblem(HttpStatusCode.NotFound);
    }

    [Fact]
    public void The_time_left_forgets_a_quick_start()
    {
        var pace = new Pace();

        Assert.Null(pace.SecondsLeft(0, 0));
        var estimates = Enumerable.Range(1, 16).Select(second => pace.SecondsLeft(second, 0.25 + second / 128.0)).ToList();

        Assert.Equal(80, estimates[^1]);
    }
}
