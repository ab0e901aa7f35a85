using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>Pollers and submitters, each with a key of their own, for a minute. It fails on a 5xx or a lost job.</summary>
internal sealed class LoadBenchmark(Service service, byte[] events)
{
    private const int Pollers = 50;
    private const int Submitters = 5;

    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan PollPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan JobPatience = TimeSpan.FromSeconds(60);

    private readonly ConcurrentQueue<HttpStatusCode> _statuses = new();
    private readonly ConcurrentQueue<double> _pollMilliseconds = new();
    private readonly ConcurrentQueue<double> _jobSeconds = new();
    private readonly ConcurrentDictionary<string, bool> _distinctResults = new();
    private readonly Stopwatch _clock = new();
    private volatile string _latestAnalysis = "";
    private volatile string _latestResult = "";
    private int _accepted;
    private int _succeeded;

    public static async Task RunAsync(Workshop workshop)
    {
        MarkdownTable.Start(
            "Load", "Database", "Requests", "5xx", "Other failures", "Poll: median, 99%, slowest", "Jobs accepted", "Lost",
                "Upload to result: median, slowest");
        await RunAsync(workshop, "SQLite");
        if (Environment.GetEnvironmentVariable("FEMTO_POSTGRESQL") is { } connection)
        {
            await RunAsync(workshop, "PostgreSQL", $"--Femto:PostgreSql={connection}");
        }

        await QueryBenchmark.RunAsync(workshop);
    }

    private static async Task RunAsync(Workshop workshop, string database, params string[] settings)
    {
        var adminKey = Guid.NewGuid().ToString();
        using var data = new DataFolder(workshop);
        using var service = new Service(workshop, data, workers: 2, settings: [$"--Femto:AdminKey={adminKey}", .. settings]);
        await new LoadBenchmark(service, await File.ReadAllBytesAsync(workshop.Events("pp", 1000))).RunAsync(database, adminKey);
    }

    private async Task RunAsync(string database, string adminKey)
    {
        async Task<string[]> KeysAsync(string role, int count) => await Task.WhenAll(Enumerable.Range(0, count).Select(async _ =>
            (string)JsonNode.Parse((await SendAsync(adminKey, HttpMethod.Post, "keys", JsonContent.Create(new { name = role, role }))).Body)!["key"]!));

        var (readers, members) = (await KeysAsync("reader", Pollers), await KeysAsync("member", Submitters));
        await AnalyzeAsync(adminKey);
        _clock.Start();
        await Task.WhenAll([.. readers.Select(PollAsync), .. members.Select(SubmitAsync)]);

        var polls = _pollMilliseconds.Order().ToList();
        var (serverErrors, refusals, lost) = (_statuses.Count(s => (int)s >= 500), _statuses.Count(s => (int)s is >= 400 and < 500), _accepted - _succeeded);
        MarkdownTable.Row(
            database,
            $"{_statuses.Count:N0}",
            serverErrors,
            refusals,
            $"{polls.Median():F1}, {polls[polls.Count * 99 / 100]:F0}, {polls[^1]:F0} ms",
            $"{_accepted:N0}",
            lost,
            $"{_jobSeconds.Median():F2}, {_jobSeconds.Max():F2} s");
        if (serverErrors + refusals + lost > 0 || _distinctResults.Count != 1)
        {
            throw new InvalidOperationException($"Requests failed, jobs were lost, or the same events gave {_distinctResults.Count} results.");
        }
    }

    private async Task PollAsync(string key)
    {
        string? tag = null;
        for (var turn = 0; _clock.Elapsed < Duration; turn++)
        {
            var route = (turn % 4) switch { 0 => "analyses?limit=20", 1 => _latestAnalysis, _ => _latestResult };
            var start = Stopwatch.GetTimestamp();
            tag = (await SendAsync(key, HttpMethod.Get, route, ifNoneMatch: tag)).Tag ?? tag;
            _pollMilliseconds.Enqueue(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            await Task.Delay(PollPause);
        }
    }

    private async Task SubmitAsync(string key)
    {
        while (_clock.Elapsed < Duration)
        {
            var start = Stopwatch.GetTimestamp();
            await AnalyzeAsync(key);
            _jobSeconds.Enqueue(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
    }

    private async Task AnalyzeAsync(string key)
    {
        if (await CreateAsync(key, "datasets", new ByteArrayContent(events)) is not { } dataset
            || await CreateAsync(key, "analyses", JsonContent.Create(new { datasetIds = new[] { dataset } })) is not { } id)
        {
            return;
        }

        var analysis = _latestAnalysis = $"analyses/{id}";
        if (await SucceedsAsync(key, $"datasets/{dataset}") && await SucceedsAsync(key, analysis))
        {
            var result = _latestResult = $"{analysis}/cumulants/pairs";
            _distinctResults[(await SendAsync(key, HttpMethod.Get, result)).Body] = true;
            await SendAsync(key, HttpMethod.Delete, $"datasets/{dataset}");
        }
    }

    private async Task<string?> CreateAsync(string key, string route, HttpContent content)
    {
        var id = (string?)JsonNode.Parse((await SendAsync(key, HttpMethod.Post, route, content)).Body)!["id"];
        Interlocked.Add(ref _accepted, id is null ? 0 : 1);
        return id;
    }

    private async Task<bool> SucceedsAsync(string key, string job)
    {
        var succeeded = $"{JsonNode.Parse((await SendAsync(key, HttpMethod.Get, $"{job}?wait={JobPatience.TotalSeconds}")).Body)!["status"]}" == "succeeded";
        Interlocked.Add(ref _succeeded, succeeded ? 1 : 0);
        return succeeded;
    }

    private async Task<(string Body, string? Tag)> SendAsync(string key, HttpMethod method, string route, HttpContent? content = null,
        string? ifNoneMatch = null)
    {
        using var request = new HttpRequestMessage(method, route) { Content = content, Headers = { Authorization = new("Bearer", key) } };
        request.Headers.IfNoneMatch.TryParseAdd(ifNoneMatch);
        using var response = await service.Http.SendAsync(request);
        _statuses.Enqueue(response.StatusCode);
        return (await response.Content.ReadAsStringAsync(), response.Headers.ETag?.Tag);
    }
}
