using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Datasets;

/// <summary>A service whose open folder also holds its data directory, beside a folder that is not open.</summary>
public sealed class OpenFolder : IAsyncLifetime
{
    private readonly TemporaryFolder _root = new();
    private ServiceProcess? _process;

    public Api Api { get; private set; } = null!;

    public string In(string path) => Path.Join(_root.Path, path);

    /// <summary>A table of this many events.</summary>
    public string Write(string path, int events)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(In(path))!);
        File.WriteAllLines(In(path), ["event,px,py,pz,charge,dca", .. Enumerable.Range(1, events).Select(row => $"{row},0.{row},0.{events},0,1,0.1")]);
        return In(path);
    }

    public async ValueTask InitializeAsync()
    {
        Write("open-not/secret.csv", 9);
        Directory.CreateDirectory(In("open"));
        _process = new ServiceProcess(In("open/data"), $"--Femto:ImportFolders={In("open")}/");
        Api = await _process.ReadyAsync();
    }

    public ValueTask DisposeAsync()
    {
        _process?.Dispose();
        _root.Dispose();
        return default;
    }
}

public class ServerFileTests(OpenFolder folder, SharedService closed) : IClassFixture<OpenFolder>
{
    [Fact]
    public async Task Patterns_folders_and_links_within_make_one_dataset_without_a_copy()
    {
        string[] files = [folder.Write("open/runs/a.csv", 1), folder.Write("open/runs/1/b.csv", 2), folder.Write("open/runs/1/deep/c.csv", 4)];
        folder.Write("open/runs/.hidden.csv", 8);
        folder.Write("open/runs/notes.txt", 8);
        File.CreateSymbolicLink(folder.In("open/runs/again.csv"), "1/b.csv");
        Directory.CreateSymbolicLink(folder.In("open/runs/1/loop"), "..");

        var dataset = await folder.Api.FinishAsync(await PostAsync(folder.In("open/runs/**/*.csv")));

        Assert.Equal(7, dataset.Whole("events"));
        Assert.Equal(files, dataset.List("files").Select(file => file.Text("path")));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(files[0]))), dataset.List("files")[0].Text("sha256"));
        Assert.Equal(["events.arrow"], Directory.GetFiles(folder.In($"open/data/datasets/{dataset.Id()}")).Select(Path.GetFileName));
        Assert.Equal(6, (await folder.Api.FinishAsync(await PostAsync("runs/1", "runs/?/deep/c.csv"))).Whole("events"));
        Assert.Equal(HttpStatusCode.NoContent, (await folder.Api.DeleteAsync($"datasets/{dataset.Id()}")).Status);
        Assert.All(files, file => Assert.True(File.Exists(file)));
    }

    [Fact]
    public async Task Nothing_outside_is_reached_or_revealed()
    {
        Directory.CreateDirectory(folder.In("open/links"));
        File.CreateSymbolicLink(folder.In("open/links/file.csv"), "../../open-not/secret.csv");
        File.CreateSymbolicLink(folder.In("open/links/dangling.csv"), "../../open-not/absent.csv");
        File.CreateSymbolicLink(folder.In("open/links/circle.csv"), "circle.csv");
        Directory.CreateSymbolicLink(folder.In("open/links/folder"), folder.In("open-not"));
        string[] paths =
        [
            folder.In("open-not/secret.csv"), folder.In("open-not/absent.csv"), folder.In("open-not"), folder.In("*/*.csv"), folder.In("open*/*.csv"),
            "links/file.csv", "links/dangling.csv", "links/circle.csv", "links/folder/secret.csv", "links/folder", "links/f*/*", "links/**/s*.csv",
            "links", "data/femto.db", "data/**",
        ];

        await Assert.AllAsync(paths, async path =>
        {
            var message = await RefusalAsync(path);
            Assert.Contains("is not in a folder that is open for imports", message);
            Assert.Equal(path.Contains("secret", StringComparison.Ordinal), message.Contains("secret", StringComparison.Ordinal));
        });
        Assert.Contains("no '..'", await RefusalAsync("../open-not/secret.csv"));
        Assert.Contains("No file matches", await RefusalAsync("*/femto.db"));
    }

    [Fact]
    public async Task A_pipe_is_refused_without_being_opened()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs mkfifo.");
        using var mkfifo = Process.Start("mkfifo", [folder.In("open/pipe")]);
        await mkfifo.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Contains("no regular file", await RefusalAsync("pipe"));
    }

    [Fact]
    public async Task A_file_is_read_again_only_while_it_is_the_same_and_still_inside()
    {
        var file = folder.Write("open/again/a.csv", 3);
        var dataset = await folder.Api.FinishAsync(await PostAsync(file));
        async Task<JsonNode> AgainAsync(string status) =>
            await folder.Api.FinishAsync(await folder.Api.PostAsync($"datasets/{dataset.Id()}/reimport?trackColumns=dca"), status);

        Assert.Equal(dataset.Text("sha256"), (await AgainAsync("succeeded")).Text("sha256"));
        folder.Write("open/again/a.csv", 4);
        Assert.Contains("has changed since it was first imported", (await AgainAsync("failed")).Text("error"));
        File.Delete(file);
        Assert.Contains("is gone", (await AgainAsync("failed")).Text("error"));
        File.CreateSymbolicLink(file, folder.In("open-not/secret.csv"));
        Assert.Contains("is a link that leads out", (await AgainAsync("failed")).Text("error"));
        Assert.Equal(3, (await folder.Api.ReadAsync($"datasets/{dataset.Id()}")).Whole("events"));
    }

    [Fact]
    public async Task A_failed_import_is_retried_with_other_options()
    {
        folder.Write("open/retry/a.csv", 3);
        var reply = await folder.Api.PostAsync("datasets/server-files", """{"paths": ["retry"], "options": {"trackColumns": "hits"}}""");
        var failed = await folder.Api.FinishAsync(reply, "failed");

        Assert.Equal(3, (await folder.Api.FinishAsync(await folder.Api.PostAsync($"datasets/{failed.Id()}/import"))).Whole("events"));
    }

    [Fact]
    public async Task It_is_off_by_default()
    {
        var refusal = (await closed.Api.PostAsync("datasets/server-files", """{"paths": ["a.csv"]}""")).Expect(HttpStatusCode.Forbidden);

        Assert.Contains("Femto:ImportFolders", refusal.Text("detail"));
        Assert.Empty((await closed.Api.ReadAsync("catalog")).List("importFolders"));
    }

    [Fact]
    public async Task The_command_line_names_files_on_the_server()
    {
        folder.Write("open/cli/a.csv", 3);
        folder.Write("open/cli/b.csv", 2);
        var femto = new Femto(Path.GetTempPath(), folder.Api.Site);

        var dataset = Assert.Single((await femto.RunAsync("upload --on-server cli/*.csv --track-columns dca --json")).Json().List("items"));

        Assert.Equal((5, "dca"), (dataset.Whole("events"), dataset.List("trackColumns")[0].Text("name")));
        (await femto.RunAsync("upload --on-server cli/*.root")).Failed(2, "No file matches");
    }

    [LongFact]
    public async Task The_dashboard_imports_by_path()
    {
        folder.Write("open/page/a.csv", 3);
        await using var browser = await Browser.OpenAsync(folder.Api.Site, "#/");
        await browser.TypeAsync("paths", "page/*.root");
        await browser.PressAsync("Import");
        await browser.SeeAsync("No file matches", "[name=paths] + .fault");
        await browser.InspectAsync("server-files");
        await browser.TypeAsync("paths", "page/*.csv");
        await browser.PressAsync("Import");

        await browser.SeeAsync(folder.In("open/page/a.csv"), "dd");
    }

    private Task<Reply> PostAsync(params string[] paths) => folder.Api.PostAsync("datasets/server-files", JsonSerializer.Serialize(new { paths }));

    private async Task<string> RefusalAsync(string path) => (string)(await PostAsync(path)).Expect(HttpStatusCode.BadRequest)["errors"]!["paths[0]"]![0]!;
}
