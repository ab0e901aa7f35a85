using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FemtoService.Storage.Files;

namespace FemtoService.Tests.Clients;

/// <summary>femto with no server, on a data directory.</summary>
public sealed class LocalCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<Process> _started = [];
    private readonly Femto _femto;

    public LocalCommandTests() => _femto = new(_folder.Path, Server: null);

    private string Data => Path.Combine(_folder.Path, "femto-data");

    private DirectoryUsers Users => new(Data);

    public void Dispose()
    {
        foreach (var process in _started)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            process.Dispose();
        }

        _folder.Dispose();
    }

    [Fact]
    public async Task One_command_gives_the_golden_numbers_and_leaves_a_directory_that_a_server_opens()
    {
        var golden = JsonNode.Parse(File.ReadAllText(SharedService.GoldenPath("defaults.json")))!;
        File.WriteAllBytes(Path.Combine(_folder.Path, "events.csv"), Samples.Golden);
        File.WriteAllText(Path.Combine(_folder.Path, "spec.json"), golden["spec"]!.ToJsonString());

        // A deployment's settings must neither take the data elsewhere nor lock the user out.
        var inDeployment = _femto with { Variables = new() { ["Femto__PostgreSql"] = "no connection string", ["Femto__AdminKey"] = KeyedService.AdminKey } };
        var run = await inDeployment.RunAsync("run events.csv --spec spec.json --local --json");

        JsonAssert.Matches(golden["expected"]!["cumulants/pairs"], run.Json()["results"]!["pairs"], "pairs");
        Assert.Contains("femto serve", run.Errors);
        Assert.False(Users.IsServed);
        using var server = new ServiceProcess(Data);
        var (api, id) = (await server.ReadyAsync(), run.Json()["analysis"]!.Id());
        Assert.Equal((await api.GetAsync($"analyses/{id}/cumulants/pairs?format=csv")).Body, (await _femto.RunAsync($"export {id} pairs --local")).Printed());
        Assert.True(Users.IsServed);
    }

    [Fact]
    public async Task Serve_shows_the_dashboard_and_its_service_does_not_outlive_it()
    {
        var serve = Start("serve --urls http://127.0.0.1:0");
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
        var address = Regex.Match((await serve.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken))!, @"http\S+").Value;

        Assert.Equal(HttpStatusCode.OK, (await new Api(http, new Uri(address), []).GetAsync("/dashboard/main.js")).Status);
        (await _femto.RunAsync("serve --urls http://127.0.0.1:0")).Failed(5, $"Its dashboard is at {address}");
        serve.Kill();
        await Eventually.TrueAsync(() => !Users.IsServed);
    }

    [LongFact]
    public async Task Commands_that_start_together_share_one_directory()
    {
        var femto = _femto with { Variables = new() { ["FEMTO_DATA"] = Data } };

        var runs = await Task.WhenAll(Enumerable.Range(1, 4).Select(seed => femto.RunAsync($"simulate --events {500 * seed} --seed {seed}")));

        var listed = (await femto.RunAsync("list datasets --status succeeded --json")).Json().List("items");
        Assert.Equal(runs.Select(run => run.Printed().Trim()).Order(), listed.Select(dataset => dataset.Id()).Order());
        await Eventually.TrueAsync(() => !Users.IsServed);
    }

    [LongFact]
    public async Task A_job_outlasts_an_interrupted_command_and_a_killed_service()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        var dataset = (await _femto.RunAsync("simulate --model uncorrelated --events 400 --set fixedMultiplicity=3000 --local")).Printed().Trim();
        var run = Start($"run --dataset {dataset} --local");
        var id = (await run.StandardError.ReadLineAsync(TestContext.Current.CancellationToken))!.Split(' ')[1];

        Shell.Run("sh", "-c", $"kill -s TERM {run.Id}");
        var interrupted = await Outcome.OfAsync(run);
        await Eventually.TrueAsync(() => !Users.IsServed);
        var waiting = Start($"status {id} --wait --local");
        Assert.StartsWith("Analysis: ", await waiting.StandardError.ReadLineAsync(TestContext.Current.CancellationToken));
        Shell.Run("sh", "-c", $"kill -s KILL {Users.FindService()!.Value.ProcessId}");
        var abandoned = await Outcome.OfAsync(waiting);

        Assert.Equal((130, 6), (interrupted.ExitCode, abandoned.ExitCode));
        Assert.Contains("goes on when femto-data is next opened", interrupted.Errors);
        Assert.Contains("The service on femto-data has stopped", abandoned.Errors);
        Assert.Equal("canceled", (await _femto.RunAsync($"cancel {id} --local --json")).Json().Text("status"));
    }

    [LongFact]
    public async Task A_job_that_was_not_awaited_finishes_when_the_directory_is_next_open()
    {
        File.WriteAllBytes(Path.Combine(_folder.Path, "events.csv"), Samples.Golden);

        var submitted = await _femto.RunAsync("run events.csv --no-wait --data store");

        var advice = Regex.Match(submitted.Errors, "as with: femto (.*--data store)").Groups[1].Value;
        Assert.Equal(submitted.Printed().Trim(), (await _femto.RunAsync($"{advice} --json")).Json().Id());
    }

    [LongFact]
    public async Task A_service_that_cannot_start_gives_its_reason()
    {
        Directory.CreateDirectory(Data);
        File.WriteAllText(Path.Combine(Data, "store.json"), """{"formatVersion": 99}""");

        (await _femto.RunAsync("list --local")).Failed(6, "version");
    }

    [Theory]
    [InlineData("list --local", 4, "There is no data directory")]
    [InlineData("run nothing.csv --local", 2, "There is no file nothing.csv")]
    [InlineData("run events.csv --local --set depth", 2, "Cannot set depth")]
    [InlineData("run events.csv --data .", 2, ". is not a data directory")]
    [InlineData("run events.csv --data events.csv", 2, "events.csv is not a data directory")]
    [InlineData("run events.csv --local --server nowhere", 2, "--server cannot be given with --local")]
    public async Task A_mistake_creates_nothing(string arguments, int exitCode, string message)
    {
        File.WriteAllBytes(Path.Combine(_folder.Path, "events.csv"), Samples.Golden);

        (await _femto.RunAsync(arguments)).Failed(exitCode, message);

        Assert.Equal(["events.csv"], _folder.Entries());
    }

    private Process Start(string arguments)
    {
        _started.Add(_femto.Start(arguments));
        return _started[^1];
    }
}
