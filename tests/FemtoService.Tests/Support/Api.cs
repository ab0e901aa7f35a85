using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Support;

/// <summary>A client that sees only what a script would: JSON over HTTP, with none of the service's types.</summary>
public sealed class Api(HttpClient http, Uri site, Dictionary<string, string> headers)
{
    public Uri Site => site;

    public Api With(string header, string value) => new(http, site, new(headers) { [header] = value });

    public Api WithKey(string key) => With("Authorization", $"Bearer {key}");

    public async Task<Reply> SendAsync(HttpMethod method, string path, HttpContent? content = null, string? ifNoneMatch = null)
    {
        // A body that is refused unread would otherwise race with the closing connection.
        using var request = new HttpRequestMessage(method, new Uri(new Uri(site, "api/v1/"), new Uri(path, UriKind.RelativeOrAbsolute)))
        {
            Content = content,
            Headers = { ExpectContinue = true },
        };
        request.Headers.IfNoneMatch.TryParseAdd(ifNoneMatch);
        Assert.All(headers, header => Assert.True(request.Headers.TryAddWithoutValidation(header.Key, header.Value)));
        using var response = await http.SendAsync(request);
        return new Reply(response.StatusCode, response.Content.Headers.ContentType?.MediaType, response.Headers, await response.Content.ReadAsStringAsync());
    }

    public Task<Reply> GetAsync(string path, string? ifNoneMatch = null) => SendAsync(HttpMethod.Get, path, null, ifNoneMatch);

    public async Task<(byte[] Content, string FileName)> DownloadAsync(string path)
    {
        using var response = (await http.GetAsync(new Uri(site, $"api/v1/{path}"))).EnsureSuccessStatusCode();
        return (await response.Content.ReadAsByteArrayAsync(), response.Content.Headers.ContentDisposition!.FileName!);
    }

    public Task<Reply> DeleteAsync(string path) => SendAsync(HttpMethod.Delete, path);

    public Task<Reply> PostAsync(string path, string json = "") =>
        SendAsync(HttpMethod.Post, path, new StringContent(json, Encoding.UTF8, "application/json"));

    public Task<Reply> UploadAsync(byte[] file, string query = "") =>
        SendAsync(HttpMethod.Post, "datasets" + query, new ByteArrayContent(file));

    /// <summary>Sends the start of an upload, which breaks off when the connection is disposed.</summary>
    public async Task<TcpClient> BeginUploadAsync()
    {
        var client = new TcpClient(site.Host, site.Port);
        await client.GetStream().WriteAsync("POST /api/v1/datasets HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9999\r\n\r\nevent,px"u8.ToArray());
        return client;
    }

    public Task<Reply> SubmitAsync(string dataset, string spec = "{}") => PostAsync("analyses", Request(dataset, spec));

    public Task<Reply> ValidateAsync(string dataset, string spec = "{}") => PostAsync("analyses/validate", Request(dataset, spec));

    public async Task<JsonNode> ReadAsync(string path) => (await GetAsync(path)).Expect(HttpStatusCode.OK);

    /// <summary>Follows a 202 to its final status, which must be the one expected.</summary>
    public async Task<JsonNode> FinishAsync(Reply accepted, string status = "succeeded")
    {
        accepted.Expect(HttpStatusCode.Accepted);
        JsonNode job = null!;
        await Eventually.TrueAsync(async () => (job = await ReadAsync($"{accepted.Location!.AbsolutePath}?wait=60"))["finishedAt"] is not null);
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

    /// <summary>The factors and every cumulant of an analysis, as the text that was sent.</summary>
    public async Task<string[]> ResultsAsync(string analysis)
    {
        var observables = (await ReadAsync($"analyses/{analysis}/observables")).List("items").Where(each => (bool)each["hasCumulant"]!);
        string[] routes = ["factors", "subsamples", .. observables.Select(each => $"cumulants/{each.Text("name")}")];
        return await Task.WhenAll(routes.Select(async route => (await ReadAsync($"analyses/{analysis}/{route}")).ToJsonString()));
    }

    private static string Request(string dataset, string spec)
    {
        var request = JsonNode.Parse(spec)!;
        request["datasetIds"] = new JsonArray(dataset);
        return request.ToJsonString();
    }
}
