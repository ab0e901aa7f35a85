using System.Net;
using System.Security.Cryptography;
using System.Text;
using FemtoService.Storage.Files;

namespace FemtoService.Tests.Datasets;

public class DatasetTests(SharedService service)
{
    private static readonly byte[] TwoEvents =
        [.. "event,px,py,pz,pdg\n1,0.1,0.2,0.3,211\n1,0.2,0.1,0,211\n2,1,0,0,-321\n"u8];

    private Api Api => service.Api;

    [Fact]
    public async Task An_upload_is_summarized_and_its_original_is_kept()
    {
        var dataset = await Api.ImportAsync(TwoEvents, "?name=%3Cb%3Emine");

        Assert.Equal(("<b>mine", "csv"), (dataset.Text("name"), dataset.Text("format")));
        Assert.Equal((2, 3, 1.0), (dataset.Whole("events"), dataset.Whole("tracks"), dataset.Number("progress")));
        Assert.Equal("""[{"pdg":211,"tracks":2},{"pdg":-321,"tracks":1}]""", dataset["species"]!.ToJsonString());
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(TwoEvents)), dataset.Text("sha256"));
        Assert.Equal(TwoEvents, File.ReadAllBytes(Path.Combine(service.Data.Path, "datasets", dataset.Id(), "original-0")));
    }

    [Fact]
    public async Task The_body_is_the_file_even_with_the_content_type_that_curl_sends()
    {
        var content = new ByteArrayContent(TwoEvents) { Headers = { ContentType = new("application/x-www-form-urlencoded") } };

        var dataset = await Api.FinishAsync(await Api.SendAsync(HttpMethod.Post, "datasets", content));

        Assert.Equal(2, dataset.Whole("events"));
    }

    [Fact]
    public async Task An_upload_may_exceed_the_web_servers_default_limit()
    {
        var padding = new string('x', 1000);
        var rows = Enumerable.Range(0, 32_000).Select(e => $"{e},1,0,0,1,{padding}\n");

        var dataset = await Api.ImportAsync(Encoding.ASCII.GetBytes($"event,px,py,pz,charge,note\n{string.Concat(rows)}"));

        Assert.Equal(32_000, dataset.Whole("events"));
    }

    [Fact]
    public async Task The_files_of_a_multipart_upload_make_one_dataset_with_their_events_apart()
    {
        var dataset = await Api.FinishAsync(await UploadPartsAsync(("../a.csv", TwoEvents), ("b.csv", TwoEvents)));

        Assert.Equal((4, "../a.csv"), (dataset.Whole("events"), dataset.Text("name")));
        Assert.Equal(["events.arrow", "original-0", "original-1"], service.Data.Entries("datasets", dataset.Id()));
        Assert.Contains("more than once", dataset.Warnings());
    }

    [Fact]
    public async Task A_fault_in_one_of_several_files_names_that_file()
    {
        var reply = await UploadPartsAsync(("a.csv", TwoEvents), ("b.csv", [.. TwoEvents, .. "3,1\n"u8]));

        Assert.StartsWith("File 2 (b.csv): Line 5:", (await Api.FinishAsync(reply, "failed")).Text("error"));
    }

    [Fact]
    public async Task A_fault_late_in_a_file_stores_no_events()
    {
        var rows = Enumerable.Range(0, 100_000).Select(e => $"{e},1,0,0,1\n");
        var file = Encoding.ASCII.GetBytes($"event,px,py,pz,charge\n{string.Concat(rows)}100000,1,oops,0,1\n");

        var dataset = await Api.ImportAsync(file, status: "failed");

        Assert.Equal("Line 100002: py is 'oops', which is not a finite number.", dataset.Text("error"));
        Assert.Null(dataset["events"]);
        Assert.Equal(["original-0"], service.Data.Entries("datasets", dataset.Id()));
        (await Api.SubmitAsync(dataset.Id())).ExpectProblem(HttpStatusCode.Conflict);
    }

    [Fact]
    public async Task A_failed_import_is_retried_with_other_options()
    {
        var failed = await Api.ImportAsync([.. "id,a,b,c,q\n1,400,0,0,1\n"u8], status: "failed");
        var retry = $"datasets/{failed.Id()}/import?columns=event:id,px:a,py:b,pz:c";

        var dataset = await Api.FinishAsync(await Api.PostAsync(retry));

        Assert.Equal((1, null), (dataset.Whole("events"), dataset["error"]));
        Assert.Contains("momentumUnit=MeV", dataset.Warnings());
        (await Api.PostAsync(retry)).ExpectProblem(HttpStatusCode.Conflict);
    }

    [Fact]
    public async Task Shuffled_rows_are_stored_as_the_clean_table_is_with_their_vertices()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 150_000).Select(row => $"{row / 5},{row / 5 * 1e-5},0.5,{row % 5},1,{row / 5 % 7 - 2}\n").ToList();

        // Within each event, the tracks keep their order.
        var shuffled = rows.Index().OrderBy(row => (row.Index % 5, random.Next())).Select(row => row.Item);
        var datasets = await Task.WhenAll(new[] { rows, shuffled }.Select(table =>
            Api.ImportAsync(Encoding.ASCII.GetBytes($"event,px,py,pz,q,vz\n{string.Concat(table)}"))));

        var paths = Array.ConvertAll(datasets, dataset => Path.Combine(service.Data.Path, "datasets", dataset.Id(), "events.arrow"));
        Assert.Equal(File.ReadAllBytes(paths[0]), File.ReadAllBytes(paths[1]));
        Assert.Equal(Enumerable.Range(0, 30_000).Select(e => e % 7 - 2.0), ArrowEvents.Read(paths[1]).SelectMany(batch => batch.Column(Engine.Events.EventColumn.VertexZ).ToArray()));
        Assert.Equal("""{"events":30000,"min":-2,"max":4}""", datasets[1]["vertexZ"]!.ToJsonString());
    }

    [LongFact]
    public async Task The_limits_on_a_file_are_settings()
    {
        using var data = new TemporaryFolder();
        using var own = new ServiceProcess(data.Path, "--Femto:Import:MaxTracksInEvent=1");

        var dataset = await (await own.ReadyAsync()).ImportAsync(TwoEvents, status: "failed");

        Assert.StartsWith("Line 3: the event has more than 1 tracks.", dataset.Text("error"));
    }

    [LongFact]
    public async Task An_upload_that_breaks_off_leaves_nothing()
    {
        using var data = new TemporaryFolder();
        using var own = new ServiceProcess(data.Path);
        var api = await own.ReadyAsync();
        using (await api.BeginUploadAsync())
        {
            await Eventually.TrueAsync(() => data.Entries("datasets").Length == 1);
        }

        await Eventually.TrueAsync(() => data.Leftovers.Length == 0);
        Assert.Empty(data.Entries("datasets"));
        Assert.Empty((await api.ReadAsync("datasets")).List("items"));
    }

    [Fact]
    public async Task Bad_uploads_are_refused_at_once()
    {
        var cutOff = new StringContent("--b\r\nContent-Disposition: form-data; name=f; filename=a\r\n\r\nevent");
        cutOff.Headers.ContentType = new("multipart/form-data") { Parameters = { new("boundary", "b") } };

        (await Api.UploadAsync([])).ExpectFaultsIn("body");
        (await Api.SendAsync(HttpMethod.Post, "datasets", cutOff)).ExpectFaultsIn("body");
        var detail = (await Api.UploadAsync(TwoEvents, "?momentumUnit=keV&columns=mass:m&unit=GeV"))
            .ExpectFaultsIn("momentumUnit", "columns", "unit");
        Assert.Contains("GeV, MeV", detail);
    }

    [Fact]
    public async Task A_simulation_reports_the_seed_that_repeats_it()
    {
        var first = await Api.SimulateAsync("""{"model": "clusters", "events": 300}""");

        var again = await Api.SimulateAsync(first["simulation"]!.ToJsonString());

        Assert.Equal((300, "simulated"), (first.Whole("events"), first.Text("format")));
        Assert.Equal(first.Text("sha256"), again.Text("sha256"));
    }

    [Fact]
    public async Task A_bad_simulation_names_its_faults() => Assert.Contains(
        "uncorrelated, clusters, boseEinstein",
        (await Api.PostAsync("datasets/simulated", """{"model": "lund", "events": 0}""")).ExpectFaultsIn("model", "events"));

    [Fact]
    public async Task A_deleted_dataset_is_gone_but_its_analysis_remains()
    {
        var dataset = (await Api.SimulateAsync("""{"model": "uncorrelated", "events": 200, "seed": 1}""")).Id();
        var analysis = (await Api.AnalyzeAsync(dataset)).Id();
        var results = await Api.ResultsAsync(analysis);

        Assert.Equal(HttpStatusCode.NoContent, (await Api.DeleteAsync($"datasets/{dataset}")).Status);

        (await Api.GetAsync($"datasets/{dataset}")).ExpectProblem(HttpStatusCode.NotFound);
        Assert.DoesNotContain(dataset, service.Data.Entries("datasets"));
        Assert.Equal(results, await Api.ResultsAsync(analysis));
    }

    private Task<Reply> UploadPartsAsync(params (string Name, byte[] Bytes)[] files)
    {
        var content = new MultipartFormDataContent();
        foreach (var (name, bytes) in files)
        {
            content.Add(new ByteArrayContent(bytes), "file", name);
        }

        return Api.SendAsync(HttpMethod.Post, "datasets", content);
    }
}
