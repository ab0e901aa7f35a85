using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using FemtoService.Client;

namespace FemtoService.Tests.Clients;

public class ClientTests(SharedService service)
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_file_goes_up_in_pieces_and_the_typed_results_equal_the_JSON()
    {
        var client = new FemtoClient($"{service.Api.Site}");
        using var folder = new TemporaryFolder();
        var path = Path.Combine(folder.Path, OperatingSystem.IsWindows() ? "π; x.csv" : "π;\"\n x.csv");
        File.WriteAllBytes(path, Samples.Golden);
        List<long> sent = [];

        var dataset = await client.UploadFileAsync(path, new() { MomentumUnit = MomentumUnit.GeV }, progress: sent.Add, cancellationToken: Token);
        var request = new AnalysisRequest { DatasetIds = [dataset.Id], Observables = [new() { Name = "triplets", Variable = Variable.GhpAverage }] };
        var analysis = await client.WaitForAnalysisAsync((await client.SubmitAnalysisAsync(request, cancellationToken: Token)).Id, cancellationToken: Token);
        var typed = await client.GetCumulantsAsync(analysis.Id, "triplets", maxMultiplicity: 9, errors: ErrorMethod.Poisson, cancellationToken: Token);
        using var file = await client.DownloadCumulantsAsync(analysis.Id, "triplets", ExportFormat.Yoda, cancellationToken: Token);

        Assert.Equal((Samples.Golden.Length, true), (sent[^1], sent.Distinct().Count() > 2));
        Assert.Matches("^π;_* x.csv$", dataset.Name);
        Assert.Equal(MomentumUnit.GeV, analysis.Datasets[0].ImportOptions!.MomentumUnit);
        var json = await service.Api.ReadAsync($"analyses/{analysis.Id}/cumulants/triplets?maxMultiplicity=9&errors=poisson");
        Assert.True(JsonNode.DeepEquals(json, JsonSerializer.SerializeToNode(typed)));
        Assert.Equal("01-triplets-N2-23.yoda", file.FileName);
    }

    [Fact]
    public async Task Calls_by_position_with_the_released_parameters_still_work()
    {
        var client = new FemtoClient($"{service.Api.Site}");
        using var file = new MemoryStream(Samples.Golden);

        var dataset = await client.UploadDatasetAsync(null, null, null, null, null, null, null, null, "by position", null, [new(file, "a.csv")], Token);
        var radii = await client.GetRadiiAsync(
            Guid.Parse((await service.Peaks).Split('/')[1]), "pairs", null, null, null, null, null, null, null, 1, null, null, null, "3", null, null, Token);

        Assert.Equal(("by position", 3), (dataset.Name, Assert.Single(radii.Items).MinMultiplicity));
    }

    [Fact]
    public async Task A_refusal_carries_the_services_sentence_and_fields()
    {
        var request = new AnalysisRequest { DatasetIds = [Guid.Parse(service.GoldenDataset)], Mixing = new() { Depth = 1 } };

        var refusal = await Assert.ThrowsAsync<FemtoException>(() =>
            new FemtoClient($"{service.Api.Site}").SubmitAnalysisAsync(request, cancellationToken: Token));

        Assert.Equal((400, "mixing.depth: Must be from 2 to 1000."), (refusal.StatusCode, refusal.Message));
        Assert.Equal(["mixing.depth"], refusal.Problem!.Errors!.Keys);
    }

    [LongFact]
    public async Task Limits_are_reported_also_when_they_cut_an_upload_short()
    {
        using var data = new TemporaryFolder();
        using var limited = new ServiceProcess(data.Path, "--Femto:Limits:MaxUploadBytes=1000", "--Femto:Limits:MaxRequestsPerMinute=1");
        var client = new FemtoClient($"{(await limited.ReadyAsync()).Site}");
        var path = Path.Combine(data.Path, "large.csv");
        File.WriteAllBytes(path, Samples.Lengthy);

        var tooLarge = await Assert.ThrowsAsync<FemtoException>(() => client.UploadFileAsync(path, cancellationToken: Token));
        var tooMany = await Assert.ThrowsAsync<FemtoException>(() => client.GetCatalogAsync(Token));

        Assert.Equal((413, null), (tooLarge.StatusCode, tooLarge.RetryAfter));
        Assert.Equal((429, true), (tooMany.StatusCode, tooMany.RetryAfter > TimeSpan.Zero));
    }

    [LongFact]
    public async Task A_wait_outlasts_a_crash_of_the_service()
    {
        using var data = new TemporaryFolder();
        using var first = new ServiceProcess(data.Path);
        var api = await first.ReadyAsync();
        var id = (await api.PostAsync("datasets/simulated", Samples.EndlessToSimulate)).Expect(HttpStatusCode.Accepted).Id();
        var heard = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var waiting = new FemtoClient($"{api.Site}").WaitForDatasetAsync(Guid.Parse(id), _ => heard.TrySetResult(), Token);

        await heard.Task.WaitAsync(Eventually.Patience, Token);
        first.Dispose();
        using var second = new ServiceProcess(data.Path, "--urls", $"{api.Site}");
        await (await second.ReadyAsync()).PostAsync($"datasets/{id}/cancel");

        Assert.Equal(JobStatus.Canceled, (await waiting.WaitAsync(Eventually.Patience, Token)).Status);
    }

    [Fact]
    public async Task A_variable_of_a_later_version_does_not_break_reading()
    {
        var later = service.DefaultAnalysis.DeepClone();
        (later["spec"]!["observables"]![0]!["variable"], later["spec"]!["conditioning"], later["spec"]!["novelty"]) = ("novel", "novel", 1);
        using var http = new HttpClient(new Canned(later.ToJsonString())) { BaseAddress = service.Api.Site };

        var analysis = await new FemtoClient(http).GetAnalysisAsync(Guid.Empty, cancellationToken: Token);

        Assert.Equal([(Variable)(-1), Variable.GhpAverage], analysis.Spec.Observables!.Select(observable => observable.Variable));
    }

    private sealed class Canned(string json) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.FromResult(new HttpResponseMessage(HttpStatusCode.OK) { Content = new StringContent(json) });
    }
}
