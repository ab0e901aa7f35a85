using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Support;

/// <summary>A client that sees only what a script would: JSON over HTTP, with none of the service's types.</summary>
public sealed class Api(Uri site) : IDisposable
{
    private readonly HttpClient _http = new(new HttpClientHandler { UseProxy = false })
    {
        BaseAddress = new Uri(site, "/api/v1/"),

        // A body that is refused unread would otherwise race with the closing connection.
        DefaultRequestHeaders = { ExpectContinue = true },
    };

    public Uri Site => site;

    public async Task<Reply> SendAsync(HttpMethod method, string path, HttpContent? content = null, string? ifNoneMatch = null)
    {
        using var request = new HttpRequestMessage(method, path) { Content = content };
        request.Headers.IfNoneMatch.TryParseAdd(ifNoneMatch);
        using var response = await _http.SendAsync(request);
        var type = response.Content.Headers.ContentType?.MediaType;
        return new Reply(response.StatusCode, type, response.Headers.Location, response.Headers.ETag?.Tag, await response.Content.ReadAsStringAsync());
    }

    public Task<Reply> GetAsync(string path, string? ifNoneMatch = null) => SendAsync(HttpMethod.Get, path, null, ifNoneMatch);

    public Task<Reply> DeleteAsync(string path) => SendAsync(HttpMethod.Delete, path);

    public Task<Reply> PostAsync(string path, string json = "") =>
        SendAsync(HttpMethod.Post, path, new StringContent(json, Encoding.UTF8, "application/json"));

    public Task<Reply> UploadAsync(byte[] file, string query = "") =>
        SendAsync(HttpMethod.Post, "datasets" + query, new ByteArrayContent(file));

    public Task<Reply> SubmitAsync(string dataset, string spec = "{}")
    {
        var request = JsonNode.Parse(spec)!;
        request["datasetIds"] = new JsonArray(dataset);
        return PostAsync("analyses", request.ToJsonString());
    }

    public async Task<JsonNode> ReadAsync(string path) => (await GetAsync(path)).Expect(HttpStatusCode.OK);

    /// <summary>Follows a 202 to its final status, which must be the one expected.</summary>
    public async Task<JsonNode> FinishAsync(Reply accepted, string status = "succeeded")
    {
        accepted.Expect(HttpStatusCode.Accepted);
        var job = await ReadAsync($"{accepted.Location!.AbsolutePath}?wait=60");
        Assert.True(job.Text("status") == status, job.ToJsonString());
        return job;
    }

    public async Task<JsonNode> ImportAsync(byte[] file, string query = "", string status = "succeeded") =>
        await FinishAsync(await UploadAsync(file, query), status);

    public async Task<JsonNode> SimulateAsync(string spec) => await FinishAsync(await PostAsync("datasets/simulated", spec));

    public async Task<JsonNode> AnalyzeAsync(string dataset, string spec = "{}", string status = "succeeded") =>
        await FinishAsync(await SubmitAsync(dataset, spec), status);

    /// <summary>Polls a job until it is far enough, which must be before it ends.</summary>
    public async Task<JsonNode> RunningAsync(string path, Func<JsonNode, bool> farEnough)
    {
        while (true)
        {
            var job = await ReadAsync($"{path}?wait=0.02");
            Assert.True(job.Text("status") is "queued" or "running", $"Ended too soon: {job.ToJsonString()}");
            if (farEnough(job))
            {
                return job;
            }
        }
    }

    /// <summary>Every result of an analysis with the default observables, as the text that was sent.</summary>
    public async Task<string[]> ResultsAsync(string analysis)
    {
        string[] routes = ["factors", "subsamples", "cumulants/pairs", "cumulants/triplets"];
        return await Task.WhenAll(routes.Select(async route => (await ReadAsync($"analyses/{analysis}/{route}")).ToJsonString()));
    }

    public void Dispose() => _http.Dispose();
}
