using System.Globalization;
using System.Net;

namespace FemtoService.Tests.Operation;

public class HostTests(SharedService service)
{
    [Fact]
    public async Task The_health_route_answers() =>
        Assert.Equal(HttpStatusCode.OK, (await service.Api.GetAsync("/health")).Status);

    [Fact]
    public async Task The_demo_prints_a_signal_and_links_that_work()
    {
        using var data = new TemporaryFolder();
        using var demo = new ServiceProcess(data.Path, "--demo");
        var api = await demo.ReadyAsync();

        await demo.LineAsync("keeps running");

        var firstBin = (await demo.LineAsync("0.00 - 0.05")).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.InRange(double.Parse(firstBin[3], CultureInfo.InvariantCulture), 0.5, 1);
        var links = demo.Output.Split(' ', '\n').Where(word => word.StartsWith($"{api.Site}", StringComparison.Ordinal));
        Assert.Equal(6, links.Count());
        await Assert.AllAsync(links, async link => Assert.Equal(HttpStatusCode.OK, (await api.GetAsync(link)).Status));
    }

    [Fact]
    public async Task A_second_process_on_the_same_directory_is_refused()
    {
        using var second = new ServiceProcess(service.Data.Path);

        Assert.Contains("one service at a time", await second.RefusalAsync());
    }

    [Theory]
    [InlineData("Femto:Workers", "0")]
    [InlineData("Femto:DataDir", "elsewhere")]
    [InlineData("Femto:Import:MaxLineLength", "0")]
    [InlineData("Femto:Import:MaxLines", "9")]
    [InlineData("Femto:Limits:MaxQueuedJobs", "many")]
    [InlineData("Femto:Role", "worker")]
    [InlineData("Femto:CorsOrigins", "plots.example.org")]
    [InlineData("Femto:AdminKey", "hidden key")]
    [InlineData("Femto:PostgreSql", "postgres://femto:hidden@db.invalid/femto?a=b")]
    public async Task A_bad_setting_is_named(string setting, string value)
    {
        using var data = new TemporaryFolder();
        using var process = new ServiceProcess(data.Path, $"--{setting}={value}");

        Assert.Contains(setting, await process.RefusalAsync());
        Assert.DoesNotContain("hidden", process.Output);
    }

    [LongFact]
    public async Task Lists_are_paged_newest_first()
    {
        using var data = new TemporaryFolder();
        using var own = new ServiceProcess(data.Path);
        var api = await own.ReadyAsync();
        foreach (var name in "abc")
        {
            await api.SimulateAsync($$"""{"name": "{{name}}", "model": "uncorrelated", "events": 1}""");
        }

        var first = await api.ReadAsync("datasets?limit=2");
        var last = await api.ReadAsync($"datasets?limit=2&offset={first["nextOffset"]}");

        Assert.Equal(["c", "b", "a"], first.List("items").Concat(last.List("items")).Select(item => item.Text("name")));
        Assert.Equal((3, null), (first.Whole("total"), last["nextOffset"]));
    }
}
