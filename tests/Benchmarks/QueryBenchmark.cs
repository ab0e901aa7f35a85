using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>Floods of heavy queries under a heap of 1 GiB, and what everyone else notices of them.</summary>
internal sealed class QueryBenchmark(Service service)
{
    private static readonly TimeSpan FloodDuration = TimeSpan.FromSeconds(20);

    private string _light = "";

    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start(
            "Heavy queries under a 1 GiB heap", "Queries", "200", "429 or 503", "Left by their clients", "Slowest /health/live",
                "Slowest light result", "Another key's work", "Over its time alone", "Stopped after", "Peak private memory");
        var adminKey = Guid.NewGuid().ToString();
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 2, ("DOTNET_GCHeapHardLimit", $"{1 << 30:X}"), $"--Femto:AdminKey={adminKey}");
        service.Http.DefaultRequestHeaders.Authorization = new("Bearer", adminKey);
        await new QueryBenchmark(service).RunAsync();
    }

    private static JsonNode ThreeAxes(int bins, string slices = "")
    {
        var axis = $$"""{"bins": {{bins}}, "max": 0.6}""";
        return JsonNode.Parse($$"""
            {"observables": [{"name": "x", "variable": "qOutSideLong", "axes": [{{axis}}, {{axis}}, {{axis}}] {{slices}} }],
             "mixing": {"tailFrom": 12} }
            """)!;
    }

    private static async Task<double> SecondsAsync(Func<Task> work)
    {
        var clock = Stopwatch.StartNew();
        await work();
        return clock.Elapsed.TotalSeconds;
    }

    private async Task RunAsync()
    {
        var dataset = await service.SimulateAsync(new { model = "boseEinstein", events = 60_000, meanMultiplicity = 18, radius = 1.2, seed = 1 });
        async Task<string> AnalyzeAsync(JsonNode? spec) => $"analyses/{(await service.AnalyzeAsync(dataset, spec))["id"]}";
        var sliced = await AnalyzeAsync(ThreeAxes(20, """, "slices": {"edges": [0, 0.2, 0.4, 1]}"""));
        var large = await AnalyzeAsync(ThreeAxes(58));
        _light = $"{await AnalyzeAsync(null)}/cumulants/pairs";
        var keys = await Task.WhenAll(Enumerable.Range(0, 3).Select(async _ => (string)(await (await service.Http.PostAsJsonAsync(
            "keys", new { name = "flood", role = "reader" })).Content.ReadFromJsonAsync<JsonNode>())!["key"]!));

        (string, Func<Task>) fit = ("A 3D fit", () => service.ReadAsync($"{sliced}/fits/x?slice=1"));
        (string, Func<Task>) job = ("An analysis of 58³ bins", () => AnalyzeAsync(ThreeAxes(58)));
        foreach (var count in new[] { 80, 150 })
        {
            await FloodAsync($"{count} tables of 3D radii, one key", [.. Enumerable.Repeat(keys[0], count)], $"{sliced}/radii/x", FloodDuration, fit);
        }

        await FloodAsync("3 fits of 58³ bins, three keys", keys, $"{large}/fits/x", Timeout.InfiniteTimeSpan, job);
        await FloodAsync("30 archives of 58³ bins, three keys", [.. keys.SelectMany(key => Enumerable.Repeat(key, 10))], $"{large}/export?format=csv", FloodDuration, job);
    }

    /// <summary>It fails on any other answer than those counted, and if the other work or a light request fails.</summary>
    private async Task FloodAsync(string name, string[] keys, string route, TimeSpan patience, (string Name, Func<Task> Run) other)
    {
        await other.Run();
        var alone = await SecondsAsync(other.Run);
        using var clients = new CancellationTokenSource();
        var flood = Task.WhenAll(keys.Select(key => AskAsync(key, route, clients.Token)));
        var (live, light) = (SlowestAsync("/health/live", flood), SlowestAsync(_light, flood));
        var beside = SecondsAsync(other.Run);

        await Task.WhenAll(beside, Task.WhenAny(flood, Task.Delay(patience)));
        var stopped = await SecondsAsync(async () =>
        {
            await clients.CancelAsync();
            while (await service.MetricAsync("femto_queries_running") + await service.MetricAsync("femto_queries_waiting") > 0)
            {
                await Task.Delay(20);
            }
        });

        var answers = await flood;
        MarkdownTable.Row(
            name,
            answers.Count(status => status == HttpStatusCode.OK),
            answers.Count(status => status > HttpStatusCode.OK),
            answers.Count(status => status is null),
            $"{await live:F2} s",
            $"{await light:F2} s",
            other.Name,
            $"{await beside / alone:F1}×",
            answers.Contains(null) ? $"{stopped:F2} s" : "",
            $"{service.PeakMegabytes:F0} MB");
    }

    /// <summary>Null if the client left first.</summary>
    private async Task<HttpStatusCode?> AskAsync(string key, string route, CancellationToken leaving)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, route) { Headers = { Authorization = new("Bearer", key) } };
        try
        {
            using var response = await service.Http.SendAsync(request, leaving);
            var isRefusal = response is { StatusCode: HttpStatusCode.TooManyRequests or HttpStatusCode.ServiceUnavailable, Headers.RetryAfter: not null };
            return isRefusal ? response.StatusCode : response.EnsureSuccessStatusCode().StatusCode;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private async Task<double> SlowestAsync(string route, Task until)
    {
        double slowest = 0;
        while (!until.IsCompleted)
        {
            slowest = Math.Max(slowest, await SecondsAsync(() => service.Http.GetByteArrayAsync(route)));
            await Task.Delay(100);
        }

        return slowest;
    }
}
