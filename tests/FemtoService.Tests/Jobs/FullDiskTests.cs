using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Jobs;

/// <summary>The service runs in a mount namespace of its own, with a small file system as its data directory.</summary>
public sealed class FullDiskTests : IDisposable
{
    private const int Megabytes = 64;

    private readonly TemporaryFolder _mountPoint = new();
    private readonly ServiceProcess _service;

    public FullDiskTests()
    {
        string[] launcher = ["unshare", "-Urm", "sh", "-c", $"mount -t tmpfs -o size={Megabytes}m tmpfs \"$0\" && exec \"$@\"", _mountPoint.Path];
        if (!OperatingSystem.IsLinux() || Shell.Try([.. launcher, "true"]).ExitCode != 0)
        {
            _mountPoint.Dispose();
            Assert.Skip("This needs Linux with user namespaces.");
        }

        _service = new ServiceProcess(launcher, _mountPoint.Path, "--Femto:Workers=2");
    }

    private string Data => $"/proc/{_service.Id}/root{_mountPoint.Path}";

    public void Dispose()
    {
        _service.Dispose();
        _mountPoint.Dispose();
    }

    [LongFact]
    public async Task Work_that_does_not_fit_fails_with_that_reason_and_leaves_nothing()
    {
        var api = await _service.ReadyAsync();
        var tooLarge = new byte[Megabytes << 20];

        (await api.UploadAsync(tooLarge)).ExpectProblem(HttpStatusCode.InsufficientStorage);

        // Of unknown length, so that it is found out only by writing.
        (await api.SendAsync(HttpMethod.Post, "datasets", JsonContent.Create(tooLarge))).ExpectProblem(HttpStatusCode.InsufficientStorage);
        var import = await api.FinishAsync(await api.PostAsync("datasets/simulated", """{"model": "uncorrelated", "events": 2e5}"""), "failed");
        var fits = await api.SimulateAsync("""{"model": "uncorrelated", "events": 60000, "seed": 1}""");
        var plan = await api.AnalyzeAsync(fits.Id(), """{"particles": {"species": ["charged"]}}""", "failed");

        Assert.Contains("disk ran full while importing", import.Text("error"));
        Assert.Contains("disk ran full while selecting the events", plan.Text("error"));
        Assert.Equal([$"datasets/{fits.Id()}/events.arrow"], Files());
        await api.AnalyzeAsync((await api.SimulateAsync(Samples.Small)).Id());
    }

    [LongFact]
    public async Task Results_that_would_fill_the_disk_fail_and_deleting_makes_room_again()
    {
        var api = await _service.ReadyAsync();
        var dataset = (await api.SimulateAsync(Samples.Small)).Id();
        const string Spec = """{"observables": [{"name": "pairs", "variable": "q", "axes": [{"bins": 5000, "max": 1}]}]}""";
        List<JsonNode> analyses = [];
        do
        {
            analyses.Add(await api.ReadAsync($"analyses/{(await api.SubmitAsync(dataset, Spec)).Expect(HttpStatusCode.Accepted).Id()}?wait=60"));
        }
        while (analyses[^1].Text("status") == "succeeded");

        Assert.Contains("disk ran full", analyses[^1].Text("error"));
        Assert.Equal(HttpStatusCode.NoContent, (await api.DeleteAsync($"analyses/{analyses[0].Id()}")).Status);
        await api.AnalyzeAsync(dataset, Spec);
        Assert.Single(Files());
    }

    [LongFact]
    public async Task While_the_database_has_no_room_results_are_read_and_writes_refused_and_then_work_goes_on()
    {
        var api = await _service.ReadyAsync();
        var dataset = (await api.SimulateAsync(Samples.Small)).Id();
        var finished = (await api.AnalyzeAsync(dataset)).Id();
        var expected = await api.ResultsAsync(finished);

        var accepted = new List<Reply> { await api.SubmitAsync(dataset) };
        Assert.NotEqual(0, Shell.Try("dd", "if=/dev/zero", $"of={Data}/ballast", "bs=4096").ExitCode);
        await Eventually.TrueAsync(async () =>
        {
            // The log has room for a few more commits, and what jobs delete is taken at once.
            Shell.Try("dd", "if=/dev/zero", $"of={Data}/ballast", "bs=4096", "oflag=append", "conv=notrunc");
            accepted.Add(await api.SubmitAsync(dataset));
            return accepted[^1].Status != HttpStatusCode.Accepted;
        });

        accepted[^1].ExpectProblem(HttpStatusCode.InsufficientStorage);
        Assert.Equal(expected, await api.ResultsAsync(finished));
        Assert.StartsWith("Degraded", (await api.GetAsync("/health")).Body);
        File.Delete($"{Data}/ballast");
        foreach (var reply in accepted.SkipLast(1))
        {
            var job = await api.ReadAsync($"{reply.Location!.AbsolutePath}?wait=60");
            if (job.Text("status") == "succeeded")
            {
                Assert.Equal(expected, await api.ResultsAsync(job.Id()));
            }
            else
            {
                Assert.Contains("full", job.Text("error"));
            }
        }

        Assert.Equal(expected, await api.ResultsAsync((await api.AnalyzeAsync(dataset)).Id()));
        await Eventually.TrueAsync(() => Files().Length == 1);
    }

    private string[] Files() =>
        [.. Directory.GetDirectories(Data).SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            .Select(file => Path.GetRelativePath(Data, file))];
}
