using System.Net;

namespace FemtoService.Tests.Access;

public class KeylessTests(SharedService service)
{
    [Theory]
    [InlineData("Host", "rebound.example.org", "Host header")]
    [InlineData("Host", "localhost.example.org:5080", "Host header")]
    [InlineData("Forwarded", "for=192.0.2.1", "proxy")]
    [InlineData("X-Forwarded-For", "127.0.0.1", "proxy")]
    [InlineData("x-forwarded-host", "localhost", "proxy")]
    [InlineData("X-Real-IP", "192.0.2.1", "proxy")]
    public async Task A_request_that_is_not_the_local_users_is_refused(string header, string value, string reason)
    {
        foreach (var route in new[] { "datasets", "/hangfire", "/metrics", "/health", "/swagger/v1/swagger.json" })
        {
            Assert.Contains(reason, (await service.Api.With(header, value).GetAsync(route)).ExpectProblem(HttpStatusCode.Forbidden).Text("detail"));
        }
    }

    [Theory]
    [InlineData("Origin", "https://elsewhere.example.org")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public async Task Another_site_cannot_write_or_see_what_it_reads(string header, string value)
    {
        var page = service.Api.With(header, value);

        (await page.PostAsync("datasets/simulated", Samples.Small)).ExpectProblem(HttpStatusCode.Forbidden);
        (await page.DeleteAsync($"datasets/{Guid.Empty}")).ExpectProblem(HttpStatusCode.Forbidden);
        Assert.Null((await page.GetAsync("datasets")).Header("Access-Control-Allow-Origin"));
    }

    [Theory]
    [InlineData("localhost:5080")]
    [InlineData("[::1]:8080")]
    [InlineData("127.0.0.1")]
    public async Task The_services_own_page_can_write_also_through_a_tunnel(string host) =>
        await service.Api.With("Host", host).With("Origin", $"http://{host}").With("Sec-Fetch-Site", "same-origin").SimulateAsync(Samples.Small);

    [LongFact]
    public async Task A_named_origin_may_write_and_a_wildcard_only_read()
    {
        using var data = new TemporaryFolder();
        using var process = new ServiceProcess(data.Path, "--Femto:CorsOrigins:0=*", "--Femto:CorsOrigins:1=http://localhost:3000");
        var api = await process.ReadyAsync();
        var stranger = api.With("Origin", "https://elsewhere.example.org");

        await api.With("Origin", "http://localhost:3000").SimulateAsync(Samples.Small);
        Assert.Equal("*", (await stranger.GetAsync("datasets")).Header("Access-Control-Allow-Origin"));
        (await stranger.PostAsync("datasets/simulated", Samples.Small)).ExpectProblem(HttpStatusCode.Forbidden);
    }

    [LongFact]
    public async Task The_first_key_turns_keys_on_and_the_last_admin_key_stays()
    {
        using var data = new TemporaryFolder();
        using var process = new ServiceProcess(data.Path);
        var api = await process.ReadyAsync();

        (await api.PostAsync("keys", """{"name": "plots", "role": "reader"}""")).ExpectProblem(HttpStatusCode.Conflict);
        var first = (await api.PostAsync("keys", """{"name": "operator", "role": "admin"}""")).Expect(HttpStatusCode.Created);

        var admin = api.WithKey(first.Text("key"));
        (await api.GetAsync("datasets")).ExpectProblem(HttpStatusCode.Unauthorized);
        (await admin.DeleteAsync($"keys/{first.Id()}")).ExpectProblem(HttpStatusCode.Conflict);
        (await admin.DeleteAsync($"keys/{Guid.Empty}")).ExpectProblem(HttpStatusCode.NotFound);
        Assert.Equal(first.Id(), Assert.Single((await admin.ReadAsync("keys")).List("items")).Id());
    }

    [LongFact]
    public async Task Bound_beyond_loopback_it_makes_an_admin_key_and_prints_it_once()
    {
        using var data = new TemporaryFolder();
        string key;
        using (var first = new ServiceProcess(data.Path, "--urls=http://0.0.0.0:0"))
        {
            (await (await first.ReadyAsync()).GetAsync("datasets")).ExpectProblem(HttpStatusCode.Unauthorized);
            key = (await first.LineAsync("Admin key")).Split(' ')[^1];
        }

        using var second = new ServiceProcess(data.Path, "--urls=http://0.0.0.0:0");

        Assert.Single((await (await second.ReadyAsync()).WithKey(key).ReadAsync("keys")).List("items"));
        Assert.DoesNotContain("Admin key", second.Output);
    }
}
