using System.Text;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Clients;

/// <summary>Which files femto finds, and which of them make one dataset.</summary>
public sealed class EventFileCommandTests(SharedService service) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private Femto Femto => new(_folder.Path, service.Api.Site);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_folder_of_200_files_is_one_dataset_with_a_short_log_and_is_sent_once()
    {
        var lines = Encoding.ASCII.GetString(Samples.Golden).TrimEnd().Split('\n');
        var events = lines.Skip(1).GroupBy(line => line.Split(',')[0]).ToList();
        foreach (var part in events.Index().GroupBy(each => each.Index * 200 / events.Count, each => each.Item))
        {
            Write($"run7/part{part.Key:000}.csv", string.Join('\n', [lines[0], .. part.SelectMany(rows => rows), ""]));
        }

        Write("run7/README.md", "Not events");
        Write("run7/.hidden.csv", "Not events");

        var run = await Femto.RunAsync("run run7 --json");
        var again = await Femto.RunAsync("upload run7/part*.csv");

        var dataset = Assert.Single(run.Json()["analysis"]!.List("datasets"));
        JsonAssert.Matches(
            (await service.Api.ReadAsync($"analyses/{service.DefaultAnalysis.Id()}/cumulants/pairs"))["normalized"],
            run.Json()["results"]!["pairs"]!["normalized"],
            "normalized");
        var log = run.Errors.TrimEnd().Split('\n').Where(line => !line.StartsWith("Warning", StringComparison.Ordinal) && !line.Contains('%'));
        Assert.Collection(
            log,
            line => Assert.Contains("run7 has 200 event files. Left out as notes, logs or the like: README.md.", line),
            line => Assert.StartsWith($"run7 is dataset {dataset.Id()}: 200 files", line),
            line => Assert.StartsWith("Analysis ", line));
        Assert.Equal(dataset.Id(), again.Printed().Trim());
        Assert.Contains("already has", again.Errors);
    }

    [Theory]
    [InlineData("a/**/*.csv", "x.csv y.csv z.csv")]
    [InlineData("a/*/?.csv", "y.csv")]
    [InlineData("a/b a/x.csv a/b/y.csv --together", "y.csv x.csv")]
    [InlineData("a/b/y.csv a/x.csv", "y.csv | x.csv")]
    [InlineData("a/b/** --each", "y.csv | z.csv")]
    public async Task Patterns_and_flags_group_the_files(string arguments, string datasets)
    {
        Array.ForEach(["a/x.csv", "a/b/y.csv", "a/b/c/z.csv"], WriteEvent);

        var items = (await Femto.RunAsync($"upload {arguments} --json")).Json().List("items");

        Assert.Equal(datasets, string.Join(" | ", items.Select(FilesOf)));
    }

    [Fact]
    public async Task A_bad_file_is_named_with_its_folder_if_others_share_its_name()
    {
        WriteEvent("job1/events.csv");
        Write("job2/events.csv", "event,px,py,pz,charge\n1,0.2,wide,0.4,1\n");

        (await Femto.RunAsync("upload job*/events.csv")).Failed(1, "job2/events.csv");
    }

    [Fact]
    public async Task Many_datasets_are_told_of_in_one_line()
    {
        Array.ForEach([.. Enumerable.Range(0, 12).Select(number => $"many/{number}.csv")], WriteEvent);

        var upload = await Femto.RunAsync("upload many --each");

        Assert.Equal(12, upload.Printed().TrimEnd().Split('\n').Distinct().Count());
        Assert.Contains("The files are 12 datasets: 12 events, 12 tracks.", upload.Errors);
        Assert.DoesNotContain("is dataset", upload.Errors);
    }

    [Theory]
    [InlineData("run *.root", "No file matches *.root")]
    [InlineData("run a", "The folder a has no event files. 'a/**' would take")]
    [InlineData("upload a/b --each --together", "--each cannot be given with --together")]
    public async Task Finding_nothing_is_an_error(string arguments, string message)
    {
        WriteEvent("a/b/y.csv");

        (await Femto.RunAsync(arguments)).Failed(2, message);
    }

    private static string FilesOf(JsonNode dataset) => string.Join(' ', dataset.List("files").Select(file => file.Text("name")));

    // No two are alike, so the shared service has none of them yet.
    private void WriteEvent(string name) => Write(name, $"# {Guid.NewGuid()}\nevent,px,py,pz,charge\n1,0.2,0.3,0.4,1\n");

    private void Write(string name, string text)
    {
        var file = new FileInfo(Path.Combine(_folder.Path, name));
        file.Directory!.Create();
        File.WriteAllText(file.FullName, text);
    }
}
