using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace FemtoService.Tests.Operation;

public sealed class ProxyTests(SharedService keyless, KeyedService untrusting) : IClassFixture<KeyedService>, IDisposable
{
    private const string Key = KeyedService.AdminKey;

    // Longer than Kestrel lets a request stay silent by default.
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(10);

    private readonly TemporaryFolder _folder = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Without_keys_nothing_gets_through_nginx_however_it_is_set_up()
    {
        using var bare = await Nginx.StartAsync(Nginx.Bare, keyless.Api.Site);
        using var documented = await Nginx.StartAsync(Nginx.Documented, keyless.Api.Site);

        Assert.Contains("HTTP/1.0", (await bare.Api.GetAsync("datasets")).ExpectProblem(HttpStatusCode.Forbidden).Text("detail"));
        (await bare.Api.PostAsync("keys", """{"name": "visitor", "role": "admin"}""")).ExpectProblem(HttpStatusCode.Forbidden);
        Assert.Contains("proxy", (await documented.Api.GetAsync("datasets")).ExpectProblem(HttpStatusCode.Forbidden).Text("detail"));
    }

    [Fact]
    public async Task Naming_a_proxy_turns_keys_on()
    {
        using var process = new ServiceProcess(_folder.Path, "--Femto:TrustedProxies=127.0.0.1,10.0.0.0/8");
        var api = await process.ReadyAsync();

        (await api.GetAsync("datasets")).ExpectProblem(HttpStatusCode.Unauthorized);
        Assert.Empty((await api.WithKey((await process.LineAsync("Admin key")).Split(' ')[^1]).ReadAsync("datasets")).List("items"));
    }

    [Fact]
    public async Task A_proxy_that_is_no_address_stops_the_start()
    {
        using var process = new ServiceProcess(_folder.Path, "--Femto:TrustedProxies=nginx");

        Assert.Contains("Femto:TrustedProxies", await process.RefusalAsync());
    }

    [LongFact]
    public async Task Forwarded_headers_count_only_from_a_named_proxy()
    {
        using var other = new ServiceProcess(_folder.Path, "--Femto:TrustedProxies=192.0.2.1", $"--Femto:AdminKey={Key}");

        await Assert.AllAsync([await other.ReadyAsync(), await untrusting.Process.ReadyAsync()], async api =>
        {
            var claiming = api.WithKey(Key).With("X-Forwarded-Proto", "https").With("X-Forwarded-Host", "elsewhere.example.org").With("X-Forwarded-Prefix", "/x");
            Assert.StartsWith($"{api.Site}api/v1/datasets/", $"{(await claiming.PostAsync("datasets/simulated", Samples.Small)).Location}");
        });
    }

    [LongFact]
    public async Task Links_and_pages_lead_back_through_the_documented_nginx()
    {
        using var process = Trusting();
        using var nginx = await Nginx.StartAsync(Nginx.Documented, (await process.ReadyAsync()).Site);
        var api = nginx.Api.WithKey(Key).With("X-Forwarded-Prefix", "/from-the-visitor");

        var accepted = await api.PostAsync("datasets/simulated", Samples.Small);
        var dataset = await api.FinishAsync(accepted);
        var swagger = await api.GetAsync("/femto/swagger");
        var hangfire = (await api.GetAsync("/femto/hangfire")).Body;

        Assert.Equal($"{nginx.Site}api/v1/datasets/{dataset.Id()}", $"{accepted.Location}");
        Assert.StartsWith($"{nginx.Site}api/v1/analyses/", $"{(await api.SubmitAsync(dataset.Id())).Location}");
        Assert.Equal(new Uri(nginx.Site, "swagger/index.html"), new Uri(new Uri(nginx.Site, "swagger"), swagger.Location!));
        Assert.Equal("/femto", (await api.ReadAsync("/femto/swagger/v1/swagger.json")).List("servers").Single().Text("url"));
        var links = Regex.Matches(hangfire, "(?:href|src|data-pollurl)=\"(/[^\"]*)").Select(link => link.Groups[1].Value).ToList();
        Assert.InRange(links.Count, 5, 100);
        Assert.All(links, link => Assert.StartsWith("/femto/hangfire", link));
    }

    [LongFact]
    public async Task Large_uploads_long_polls_and_progress_pass_the_documented_nginx()
    {
        using var process = Trusting();
        using var nginx = await Nginx.StartAsync(Nginx.Documented, (await process.ReadyAsync()).Site);
        var api = nginx.Api.WithKey(Key);

        var dataset = await api.ImportAsync(Samples.Lengthy);
        var endless = (await api.PostAsync("datasets/simulated", Samples.EndlessToSimulate)).Location;
        using var request = new HttpRequestMessage(HttpMethod.Get, $"{endless}/progress") { Headers = { Authorization = new AuthenticationHeaderValue("Bearer", Key) } };
        using var response = await nginx.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Token);
        using var stream = new StreamReader(await response.Content.ReadAsStreamAsync(Token));

        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(Samples.Lengthy)), dataset.Text("sha256"));
        Assert.Matches("^(event|data):", await stream.ReadLineAsync(Token).AsTask().WaitAsync(Eventually.Patience, Token));
        Assert.Null((await api.ReadAsync($"{endless}?wait=1"))["finishedAt"]);
    }

    [LongFact]
    public async Task An_upload_from_a_pipe_may_start_with_silence()
    {
        using var process = Trusting();
        using var nginx = await Nginx.StartAsync(Nginx.Documented, (await process.ReadyAsync()).Site);

        var outcome = await FemtoBehind(nginx).RunAsync("upload /dev/stdin --json", async input =>
        {
            await Eventually.TrueAsync(() => _folder.Entries("incoming").Length > 0);
            await Task.Delay(Silence, Token);
            await input.WriteAsync(Samples.Golden, Token);
        });

        Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(Samples.Golden)), outcome.Json().ToJsonString());
    }

    [LongFact]
    public async Task An_upload_that_stays_silent_is_given_up_and_leaves_nothing()
    {
        using var process = new ServiceProcess(_folder.Path, "--Femto:Limits:MaxUploadSilenceSeconds=1");
        using var upload = await (await process.ReadyAsync()).BeginUploadAsync();
        using var reply = new StreamReader(upload.GetStream());

        Assert.StartsWith("HTTP/1.1 408", await reply.ReadLineAsync(Token).AsTask().WaitAsync(Eventually.Patience, Token));
        await Eventually.TrueAsync(() => _folder.Leftovers.Length + _folder.Entries("datasets").Length == 0);
    }

    [LongFact]
    public async Task Femto_reports_the_proxys_size_limit()
    {
        using var nginx = await Nginx.StartAsync(Nginx.Bare, (await untrusting.Process.ReadyAsync()).Site);
        await File.WriteAllBytesAsync(Path.Combine(_folder.Path, "large.csv"), Samples.Lengthy, Token);

        (await FemtoBehind(nginx).RunAsync("upload large.csv")).Failed(2, "size limit of a proxy");
    }

    private ServiceProcess Trusting() => new(_folder.Path, "--Femto:TrustedProxies=127.0.0.1,::1", $"--Femto:AdminKey={Key}");

    private Femto FemtoBehind(Nginx nginx) => new(_folder.Path, nginx.Site, Key) { Certificates = nginx.CertificateFile };
}
