using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FemtoService.Benchmarks;

/// <summary>The published service in a process of its own, used over HTTP as a script would.</summary>
internal sealed class Service : IDisposable
{
    private const int Repeats = 5;

    private readonly Process _process;
    private readonly Timer _memoryWatch;
    private long _peakKilobytes;

    /// <summary>Starts it on a data directory, which must outlive it.</summary>
    public Service(Workshop workshop, DataFolder data, int workers, (string Name, string Value)? variable = null, params string[] settings)
        : this(workshop.Service, data, workers, variable, settings)
    {
    }

    /// <summary>The same, of another build.</summary>
    public Service(string program, DataFolder data, int workers, (string Name, string Value)? variable = null, params string[] settings)
    {
        var start = new ProcessStartInfo(
            "dotnet", [program, "--urls", "http://127.0.0.1:0", $"--Femto:DataDirectory={data.Path}", $"--Femto:Workers={workers}", .. settings])
        {
            RedirectStandardOutput = true,
        };
        if (variable is var (name, value))
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        string? line;
        while ((line = _process.StandardOutput.ReadLine())?.Contains("Now listening on:", StringComparison.Ordinal) == false)
        {
        }

        _ = _process.StandardOutput.ReadToEndAsync();
        var site = line?.Split(' ')[^1] ?? throw new InvalidOperationException("The service did not start.");
        Http = new(new HttpClientHandler { UseProxy = false }) { BaseAddress = new($"{site}/api/v1/"), Timeout = Timeout.InfiniteTimeSpan };
        _memoryWatch = new Timer(_ => _peakKilobytes = Math.Max(_peakKilobytes, PrivateKilobytes()), null, 0, 50);
    }

    public HttpClient Http { get; }

    /// <summary>The most private resident memory so far, sampled every 50 ms.</summary>
    public double PeakMegabytes => _peakKilobytes * 1024 / 1e6;

    /// <summary>From a job's acceptance to its end, by the service's own clock.</summary>
    public static double Seconds(JsonNode job) => ((DateTime)job["finishedAt"]! - (DateTime)job["createdAt"]!).TotalSeconds;

    public async Task<JsonNode> ImportAsync(HttpContent file, string query = "") =>
        await FinishAsync("datasets", await Http.PostAsync($"datasets{query}", file));

    public async Task<JsonNode> ImportAsync(string path, string query = "")
    {
        using var file = new StreamContent(File.OpenRead(path));
        return await ImportAsync(file, query);
    }

    public async Task<JsonNode> SimulateAsync(object sample) =>
        await FinishAsync("datasets", await Http.PostAsJsonAsync("datasets/simulated", sample));

    public Task<HttpResponseMessage> SubmitAsync(JsonNode dataset, object? spec = null, string route = "analyses")
    {
        var request = JsonSerializer.SerializeToNode(spec ?? new { })!;
        request["datasetIds"] = new JsonArray((string)dataset["id"]!);
        return Http.PostAsJsonAsync(route, request);
    }

    public async Task<JsonNode> AnalyzeAsync(JsonNode dataset, object? spec = null) => await FinishAsync("analyses", await SubmitAsync(dataset, spec));

    public Task<double[]> CountingSecondsAsync(JsonNode dataset, object spec) =>
        Figures.RepeatAsync(Repeats, () => CountOnceAsync(dataset, spec));

    /// <summary>The median of one spec's counting time over another's. They take turns, since a shared machine's speed drifts.</summary>
    public async Task<double> CountingRatioAsync(JsonNode dataset, object spec, object plain) =>
        (await Figures.RepeatAsync(Repeats, async () => await CountOnceAsync(dataset, spec) / await CountOnceAsync(dataset, plain))).Median();

    public async Task<JsonNode> ReadAsync(string route) => (await Http.GetFromJsonAsync<JsonNode>(route))!;

    /// <summary>The sum of its series.</summary>
    public async Task<double> MetricAsync(string name) => (await Http.GetStringAsync("/metrics")).Split('\n')
        .Where(line => line.Split('{', ' ')[0] == name).Select(line => double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture))
        .Aggregate((sum, value) => sum + value);

    public void Dispose()
    {
        _memoryWatch.DisposeAsync().AsTask().Wait();
        Http.Dispose();
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    private async Task<double> CountOnceAsync(JsonNode dataset, object spec) => (double)(await AnalyzeAsync(dataset, spec))["countingSeconds"]!;

    private async Task<JsonNode> FinishAsync(string collection, HttpResponseMessage accepted)
    {
        var job = (await accepted.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!;
        while ((string)job["status"]! is "queued" or "running")
        {
            job = await ReadAsync($"{collection}/{job["id"]}?wait=60");
        }

        return (string)job["status"]! == "succeeded" ? job : throw new InvalidOperationException(job.ToJsonString());
    }

    private long PrivateKilobytes() => long.Parse(
        File.ReadLines($"/proc/{_process.Id}/status").First(line => line.StartsWith("RssAnon:", StringComparison.Ordinal))["RssAnon:".Length..^2],
        CultureInfo.InvariantCulture);
}

/// <summary>An empty data directory, which is deleted afterward.</summary>
internal sealed class DataFolder(Workshop workshop) : IDisposable
{
    public string Path { get; } = Directory.CreateDirectory(System.IO.Path.Combine(workshop.Folder, $"data-{Guid.NewGuid():N}")).FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
