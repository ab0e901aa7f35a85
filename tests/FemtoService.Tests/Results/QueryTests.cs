using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FemtoService.Tests.Results;

public class QueryTests
{
    [LongFact]
    public async Task One_keys_flood_is_refused_holds_up_no_one_else_and_ends_when_its_clients_leave()
    {
        using var data = new TemporaryFolder();
        using var process = new ServiceProcess(
            data.Path, $"--Femto:AdminKey={KeyedService.AdminKey}", "--Femto:Limits:MaxRunningQueries=2", "--Femto:Limits:MaxWaitingQueries=3");
        var admin = (await process.ReadyAsync()).WithKey(KeyedService.AdminKey);
        var reader = (await admin.PostAsync("keys", """{"name": "flood", "role": "reader"}""")).Expect(HttpStatusCode.Created).Text("key");
        var analysis = $"analyses/{(await PeakEvents.AnalyzeAsync(admin)).Id()}";
        const string Axis = """{"bins": 50, "max": 0.5}""";
        var large = await admin.AnalyzeAsync(
            (await admin.SimulateAsync("""{"model": "boseEinstein", "events": 3000, "meanMultiplicity": 12, "seed": 1}""")).Id(),
            $$"""{"observables": [{"name": "x", "variable": "qOutSideLong", "axes": [{{Axis}}, {{Axis}}, {{Axis}}]}], "mixing": {"tailFrom": 8} }""");
        Task<double> QueriesAsync(string state) => admin.MetricAsync($"femto_queries_{state}", "lane=\"heavy\"");

        // These never fetch their answers, so the line cannot move on while the test looks at it.
        List<TcpClient> clients = [];
        while (await QueriesAsync("waiting") < 3)
        {
            Assert.InRange(clients.Count, 0, 200);
            clients.Add(new TcpClient(admin.Site.Host, admin.Site.Port));
            await clients[^1].GetStream().WriteAsync(
                Encoding.ASCII.GetBytes($"GET /api/v1/analyses/{large.Id()}/export?format=yoda HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {reader}\r\n\r\n"),
                TestContext.Current.CancellationToken);
        }

        var refusal = await admin.WithKey(reader).GetAsync($"{analysis}/fits/pairs");

        Assert.Contains("Femto:Limits:MaxWaitingQueries", refusal.ExpectProblem(HttpStatusCode.TooManyRequests).Text("detail"));
        Assert.NotNull(refusal.Header("Retry-After"));
        await admin.WithKey(reader).ReadAsync($"{analysis}/cumulants/pairs");
        await admin.ReadAsync($"{analysis}/fits/pairs");
        await admin.SimulateAsync(Samples.Small);
        clients.ForEach(client => client.Dispose());
        await Eventually.TrueAsync(async () => await QueriesAsync("running") + await QueriesAsync("waiting") + await QueriesAsync("memory_bytes") == 0);
        await admin.WithKey(reader).ReadAsync($"{analysis}/fits/pairs");
        Assert.DoesNotContain("fail:", process.Output);
    }
}
