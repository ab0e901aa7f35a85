using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Tests.Operation;

public class OperationTests(SharedService service)
{
    [Fact]
    public async Task An_analysis_keeps_its_results_and_the_record_of_what_ran_when_its_datasets_are_deleted()
    {
        var upload = await service.Api.ImportAsync(Samples.Golden, "?name=golden&momentumUnit=GeV");
        var toy = (await service.Api.PostAsync("datasets/simulated", Samples.Small)).Expect(HttpStatusCode.Accepted).Id();
        var id = (await service.Api.FinishAsync(await service.Api.PostAsync("analyses", $$"""{"datasetIds": ["{{toy}}", "{{upload.Id()}}"]}"""))).Id();
        var (results, toyDigest) = (await service.Api.ResultsAsync(id), (await service.Api.ReadAsync($"datasets/{toy}")).Text("sha256"));

        await service.Api.DeleteAsync($"datasets/{toy}");
        await service.Api.DeleteAsync($"datasets/{upload.Id()}");

        var analysis = await service.Api.ReadAsync($"analyses/{id}");
        var datasets = analysis.List("datasets");
        Assert.Empty(service.Data.Entries("datasets").Intersect([toy, upload.Id()]));
        Assert.Equal(results, await service.Api.ResultsAsync(id));
        Assert.Equal([toyDigest, Convert.ToHexStringLower(SHA256.HashData(Samples.Golden))], datasets.Select(dataset => dataset.Text("sha256")));
        Assert.Equal((1, "GeV"), (datasets[0]["simulation"]!.Whole("seed"), datasets[1]["importOptions"]!.Text("momentumUnit")));
        Assert.Matches(@"^\d+\.\d+\.\d+", analysis.Text("softwareVersion"));
    }

    [LongFact]
    public async Task An_analysis_that_another_version_continues_says_so()
    {
        var id = (await service.Api.SubmitAsync((await service.Api.ImportAsync(Samples.Lengthy)).Id())).Expect(HttpStatusCode.Accepted).Id();
        await service.Api.RunningAsync($"analyses/{id}", job => job["eventsAnalyzed"] is not null);

        using var db = service.Data.OpenSqlite();
        db.Analyses.Where(row => row.Id == Guid.Parse(id)).ExecuteUpdate(set => set.SetProperty(row => row.SoftwareVersion, "0.0.1"));

        Assert.StartsWith("The analysis was planned by version 0.0.1, and continued by", (await service.Api.ReadAsync($"analyses/{id}?wait=60")).Warnings());
    }

    [Fact]
    public async Task Health_and_metrics_describe_the_service()
    {
        Assert.Equal("Healthy", (await service.Api.GetAsync("/health")).Body.Trim());
        Assert.Equal(2, await service.Api.MetricAsync("femto_workers"));
        Assert.True(await service.Api.MetricAsync("femto_jobs", "kind=\"analysis\"", "status=\"succeeded\"") >= 1);
    }

    [LongFact]
    public async Task Metrics_and_JSON_logs_follow_the_jobs()
    {
        using var data = new TemporaryFolder();
        using var process = new ServiceProcess(data.Path, "--Femto:Workers=3", "--Logging:Console:FormatterName=json");
        var api = await process.ReadyAsync();

        var id = (await api.AnalyzeAsync((await api.SimulateAsync(Samples.Small)).Id())).Id();
        await api.ImportAsync("no events"u8.ToArray(), status: "failed");
        await api.IdleAsync();

        Assert.Equal(1, await api.MetricAsync("femto_jobs", "kind=\"analysis\"", "status=\"succeeded\""));
        Assert.Equal(2, await api.MetricAsync("femto_jobs", "kind=\"dataset\""));
        Assert.Equal((1, 1, 3), (await api.StepsAsync("import", "failed"), await api.StepsAsync("finish", "done"), await api.MetricAsync("femto_workers")));
        Assert.Equal(3, await api.MetricAsync("http_server_request_duration_seconds_count", "http_response_status_code=\"202\""));
        Assert.True(await api.MetricAsync("femto_disk_free_bytes") > 0);
        await process.LineAsync($"{id} succeeded");
        var states = process.Output.Split('\n').Select(line => JsonNode.Parse(line)!["State"]!);
        Assert.Equal(["accepted", "succeeded"], states.Where(state => (string?)state["JobId"] == id).Select(state => state.Text("Turn")));
    }

    [LongFact]
    public async Task The_service_is_not_ready_without_its_data_directory()
    {
        using var data = new TemporaryFolder();
        using var process = new ServiceProcess(data.Path);
        var api = await process.ReadyAsync();

        File.Delete(Path.Combine(data.Path, "store.json"));

        Assert.Equal((HttpStatusCode.ServiceUnavailable, HttpStatusCode.OK),
            ((await api.GetAsync("/health")).Status, (await api.GetAsync("/health/live")).Status));
    }
}
