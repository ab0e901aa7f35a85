using System.Net;
using System.Text;

namespace FemtoService.Tests.Access;

public class KeyTests(KeyedService service) : IClassFixture<KeyedService>
{
    [Fact]
    public async Task Every_route_refuses_no_key_and_a_wrong_key_and_a_reader_can_only_read()
    {
        var (anonymous, reader) = (await service.Process.ReadyAsync(), await service.AsAsync("reader"));
        var paths = (await anonymous.ReadAsync("/swagger/v1/swagger.json"))["paths"]!.AsObject();
        var routes = paths.SelectMany(path => path.Value!.AsObject(), (path, operation) =>
            (HttpMethod.Parse(operation.Key), path.Key.Replace("{id}", $"{Guid.Empty}"))).ToList();

        Assert.True(routes.Count > 20);
        foreach (var (method, path) in routes.Append((HttpMethod.Get, "/metrics")))
        {
            var refusal = await anonymous.SendAsync(method, path);
            refusal.ExpectProblem(HttpStatusCode.Unauthorized);
            Assert.Equal("Bearer", refusal.Header("WWW-Authenticate"));
            (await anonymous.WithKey("wrong").SendAsync(method, path)).ExpectProblem(HttpStatusCode.Unauthorized);
            var isBeyondReaders = (method != HttpMethod.Get && !path.EndsWith("fits", StringComparison.Ordinal))
                || path.EndsWith("keys", StringComparison.Ordinal);
            Assert.Equal(isBeyondReaders, (await reader.SendAsync(method, path)).Status == HttpStatusCode.Forbidden);
        }

        foreach (var open in new[] { "/health", "/health/live", "/swagger" })
        {
            Assert.Equal(HttpStatusCode.OK, (await anonymous.GetAsync(open)).Status);
        }
    }

    [Fact]
    public async Task All_see_the_results_and_only_the_owner_or_an_admin_changes_them()
    {
        var (owner, other, reader, admin) =
            (await service.AsAsync("member"), await service.AsAsync("member"), await service.AsAsync("reader"), await service.AsAsync("admin"));
        var dataset = await owner.ImportAsync(Samples.Golden);
        var (own, others) = (await owner.AnalyzeAsync(dataset.Id()), await other.AnalyzeAsync(dataset.Id()));

        Assert.Equal(await other.ResultsAsync(own.Id()), await reader.ResultsAsync(others.Id()));
        Assert.Equal(("some member", dataset.Text("ownerId")), (own.Text("owner"), own.Text("ownerId")));
        foreach (var job in new[] { $"datasets/{dataset.Id()}", $"analyses/{own.Id()}" })
        {
            (await other.DeleteAsync(job)).ExpectProblem(HttpStatusCode.Forbidden);
            (await other.PostAsync($"{job}/cancel")).ExpectProblem(HttpStatusCode.Forbidden);
            (await owner.PostAsync($"{job}/cancel")).ExpectProblem(HttpStatusCode.Conflict);
        }

        (await other.PostAsync($"datasets/{dataset.Id()}/import")).ExpectProblem(HttpStatusCode.Forbidden);
        (await other.PostAsync("keys", """{"name": "me", "role": "admin"}""")).ExpectProblem(HttpStatusCode.Forbidden);
        Assert.Equal(HttpStatusCode.NoContent, (await owner.DeleteAsync($"analyses/{own.Id()}")).Status);
        Assert.Equal(HttpStatusCode.NoContent, (await admin.DeleteAsync($"analyses/{others.Id()}")).Status);
    }

    [Fact]
    public async Task A_key_is_shown_once_and_is_in_no_file_and_no_log()
    {
        var admin = (await service.AsAsync("admin")).With("Idempotency-Key", "once");
        const string Request = """{"name": "plots", "role": "reader"}""";
        var created = (await admin.PostAsync("keys", Request)).Expect(HttpStatusCode.Created);

        Assert.Contains(created.Id(), (await admin.PostAsync("keys", Request)).ExpectProblem(HttpStatusCode.Conflict).Text("detail"));
        var stored = string.Concat(Directory.GetFiles(service.Data.Path, "femto.db*").Select(ReadWhileOpen));
        var listed = (await admin.GetAsync("keys")).Body;
        Assert.All([stored, listed], text => Assert.Contains("plots", text));
        Assert.All([stored, listed, service.Process.Output], text =>
            Assert.All([created.Text("key"), KeyedService.AdminKey], key => Assert.DoesNotContain(key, text)));
        (await admin.PostAsync("keys", """{"name": "", "role": "root"}""")).ExpectFaultsIn("name", "role");
    }

    [Fact]
    public async Task The_queue_dashboard_is_for_admins_and_only_there_a_browser_can_log_in()
    {
        var anonymous = await service.Process.ReadyAsync();
        var browser = anonymous.With("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"me:{KeyedService.AdminKey}"))}");

        Assert.StartsWith("Basic", (await anonymous.GetAsync("/hangfire")).Header("WWW-Authenticate"));
        (await (await service.AsAsync("member")).GetAsync("/hangfire/servers")).ExpectProblem(HttpStatusCode.Forbidden);
        foreach (var admin in new[] { browser, await service.AsAsync("admin") })
        {
            foreach (var page in new[] { "", "/servers", "/jobs/enqueued", "/jobs/processing", "/jobs/succeeded" })
            {
                Assert.Contains("FemtoService queue", (await admin.GetAsync($"/hangfire{page}")).Body);
            }
        }

        (await browser.GetAsync("datasets")).ExpectProblem(HttpStatusCode.Unauthorized);
    }

    [Fact]
    public async Task Only_the_configured_origins_may_read_across_sites()
    {
        var (anonymous, reader) = (await service.Process.ReadyAsync(), await service.AsAsync("reader"));

        var preflight = await anonymous.With("Origin", KeyedService.Page).With("Access-Control-Request-Method", "GET")
            .With("Access-Control-Request-Headers", "authorization").SendAsync(HttpMethod.Options, "datasets");
        var allowed = await reader.With("Origin", KeyedService.Page).GetAsync("datasets");
        var stranger = await reader.With("Origin", "https://elsewhere.example.org").GetAsync("datasets");

        Assert.Equal((HttpStatusCode.NoContent, "authorization"), (preflight.Status, preflight.Header("Access-Control-Allow-Headers")));
        Assert.Equal([KeyedService.Page, KeyedService.Page, null],
            new[] { preflight, allowed, stranger }.Select(reply => reply.Header("Access-Control-Allow-Origin")));
        Assert.Contains("ETag", allowed.Header("Access-Control-Expose-Headers"));
    }

    [Fact]
    public async Task With_a_key_a_request_may_come_through_a_proxy() =>
        await (await service.AsAsync("reader")).With("Host", "femto.example.org").With("X-Forwarded-For", "192.0.2.1").ReadAsync("datasets");

    [LongFact]
    public async Task Keys_stay_on_a_revoked_one_stays_revoked_and_a_new_setting_replaces_the_old()
    {
        using var data = new TemporaryFolder();
        async Task<HttpStatusCode[]> AnswersAsync(string setting, params string[] keys)
        {
            using var process = new ServiceProcess(data.Path, $"--Femto:AdminKey={setting}");
            var api = await process.ReadyAsync();
            return await Task.WhenAll(keys.Select(async key => (await api.WithKey(key).GetAsync("keys")).Status));
        }

        Assert.Equal([HttpStatusCode.OK], await AnswersAsync("first", "first"));
        Assert.Equal([HttpStatusCode.Unauthorized, HttpStatusCode.OK], await AnswersAsync("second", "first", "second"));
        Assert.Equal([HttpStatusCode.Unauthorized, HttpStatusCode.OK], await AnswersAsync("first", "first", "second"));
        Assert.Equal([HttpStatusCode.Unauthorized, HttpStatusCode.OK], await AnswersAsync("", "", "second"));
    }

    private static string ReadWhileOpen(string path)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1);
        return reader.ReadToEnd();
    }
}
