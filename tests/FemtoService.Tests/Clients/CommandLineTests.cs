using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Clients;

public sealed class CommandLineTests(KeyedService service, SharedService shared) : IClassFixture<KeyedService>, IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Run_gives_the_golden_numbers_and_uploads_a_file_once_for_each_set_of_options()
    {
        var golden = JsonNode.Parse(File.ReadAllText(SharedService.GoldenPath("cuts-and-classes.json")))!;
        File.WriteAllBytes(Path.Combine(_folder.Path, "events.csv"), Samples.Golden);
        Write("spec.yaml", """
            name: 2018
            acceptance: {pt: {min: 1e-1}, eta: {min: -1.1, max: +1.1}}
            particles:
              species: [-211]  # as a number
              azimuth: [{min: 20, max: 160}, {min: -160, max: -20}]
            observables:
              - &pairs {name: pairs, variable: q, axes: [{bins: 8, max: 1.2}]}
              - {name: triplets, variable: ghpAverage, axes: [{edges: [0.05, 0.2, 0.4, 0.6, 1.0]}]}
              - {<<: *pairs, name: spectrum, variable: pt}
            classes: [{min: 5, max: 9}]
            mixing: {depth: 4, minEvents: 30, tailFrom: 10, seed: ~}
            productCounters: false
            """);

        var first = (await FemtoAsync("run events.csv --spec spec.yaml --json")).Json();
        var second = await FemtoAsync("run events.csv --spec spec.yaml");
        var third = (await FemtoAsync("run events.csv --momentum-unit GeV --no-wait --json")).Json();

        JsonAssert.Matches(golden["expected"]!["cumulants/pairs"], first["results"]!["pairs"], "pairs");
        JsonAssert.Matches(golden["expected"]!["cumulants/triplets"], first["results"]!["triplets"], "triplets");
        Assert.Equal(("2018", 8), (first["analysis"]!.Text("name"), first["results"]!["spectrum"]!.List("density").Length));
        var dataset = first["analysis"]!.List("datasets")[0].Id();
        Assert.Contains($"already has events.csv.{Environment.NewLine}events.csv is dataset {dataset}", second.Errors);
        Assert.Matches($@"Q \(GeV\) +K2 +error\s+0 to 0.15 +{first["results"]!["pairs"]!.Numbers("normalized")[0]:F2}", second.Output);
        Assert.NotEqual(dataset, third["analysis"]!.List("datasets")[0].Id());
        Assert.Equal(2, (await FemtoAsync($"list --dataset {dataset} --status succeeded --json")).Json().Whole("total"));
    }

    [LongFact]
    public async Task Status_and_bad_tracks_reach_the_import_and_a_copy_of_a_file_is_called_out()
    {
        var rows = Enumerable.Range(0, 600).Select(row => $"{row / 6},{0.1 + row % 89 * 0.01},{0.05 + row % 97 * 0.01},0.{row},211,{row % 6 * 10 + 41}\n");
        Write("a.csv", $"event,px,py,pz,pdg,status\n{string.Concat(rows)}99,nan,0.1,0.1,211,91\n");
        Write("b.csv", $"# A copy\n{File.ReadAllText(Path.Combine(_folder.Path, "a.csv"))}");

        var refused = await FemtoAsync("upload a.csv --status positive");
        var run = await FemtoAsync("run a.csv b.csv --each --status 81,91 --bad-tracks skip");

        refused.Failed(1, "--bad-tracks skip");
        Assert.Matches(@"reads it again\.\s+a.csv is dataset \S+ 100 events, 200 tracks", run.Errors);
        Assert.Contains("100 events are repeated from an earlier dataset", run.Errors);
    }

    [Fact]
    public async Task Fit_and_radii_print_and_save_what_the_service_gives()
    {
        var api = shared.Api;
        var id = (await shared.Peaks).Split('/')[1];
        Task<Outcome> FemtoAsync(string arguments) => new Femto(_folder.Path, api.Site).RunAsync(arguments);
        const string Options = "--model levy --min 0.03 --max 0.54 --exclude-min 0.3 --exclude-max 0.33 --background linear --coulomb gamow --slice 1";
        const string Query = "model=levy&min=0.03&max=0.54&excludeMin=0.3&excludeMax=0.33&background=linear&coulomb=gamow&slice=1";

        var fit = (await FemtoAsync($"fit {id} pairs {Options} --min-multiplicity 3 --json")).Json();
        var table = await FemtoAsync($"radii {id} pairs --ranges 2,3");

        JsonAssert.Matches(await api.ReadAsync($"analyses/{id}/fits/pairs?{Query}&minMultiplicity=3"), fit, "fit");
        Assert.Matches(@"kT \(GeV\) +mean kT +lambda +radius \(fm\)[^$]*3 to 3 +3.0 +0.15 to 0.5 +0.2\d\d +0\.\d+ ± 0\.\d+ +1\.\d+ ± ", table.Output);
        foreach (var (command, route) in new[]
        {
            ($"fit {id} pairs {Options} --max-multiplicity 2", $"fits/pairs?{Query}&maxMultiplicity=2"),
            ($"fit {id} 3D --projection long --within 0.1 --rebin 1", "fits/3D?projection=long&within=0.1"),
            ($"radii {id} pairs {Options} --ranges 2-3", $"radii/pairs?{Query}&ranges=2-3"),
            ($"export {id} 3D --slice 1 --projection side --within 0.15", "cumulants/3D?slice=1&projection=side&within=0.15"),
        })
        {
            Assert.Equal((await api.GetAsync($"analyses/{id}/{route}&format=csv")).Body, (await FemtoAsync($"{command} --format csv")).Output);
        }

        Assert.Equal(0, (await FemtoAsync($"radii {id} pairs -o all.zip")).ExitCode);
        using var zip = ZipFile.OpenRead(Path.Combine(_folder.Path, "all.zip"));
        Assert.NotNull(zip.GetEntry("01-pairs-radii.yaml"));
        (await FemtoAsync($"fit {id} pairs --max 0.06")).Failed(1, "more bins than parameters");
        (await FemtoAsync($"fit {id} pairs --max wide")).Failed(2, "--max must be a number");
    }

    [Fact]
    public async Task A_failed_import_is_read_again_without_a_second_upload()
    {
        Write("odd.csv", "event,a,py,pz,charge\n1,0.2,0.3,0.4,1\n");

        var failed = await FemtoAsync("upload odd.csv --json");
        var mended = await FemtoAsync("upload odd.csv --columns px:a");

        Assert.EndsWith("--columns px:NAME.", failed.Errors.TrimEnd());
        Assert.Equal((1, "failed"), (failed.ExitCode, JsonNode.Parse(failed.Output)!["job"]!.Text("status")));
        Assert.Equal((0, JsonNode.Parse(failed.Output)!["job"]!.Id()), (mended.ExitCode, mended.Output.Trim()));
    }

    [Fact]
    public async Task Results_are_saved_and_exported_and_no_file_is_replaced_unasked()
    {
        var api = await service.AsAsync("member");
        var dataset = await api.SimulateAsync(Samples.Small);

        var saved = (await FemtoAsync($"run --dataset {dataset.Id()} --name @toy -o out --format csv,hepdata --json")).Json();
        var id = saved["analysis"]!.Id();
        var printed = await FemtoAsync($"export {id} triplets --rebin 5 --min-multiplicity 10 --max-multiplicity 12 --correction poisson");
        await FemtoAsync($"export {id} pairs -o k2.svg");
        var (once, twice) = (await FemtoAsync($"export {id}"), await FemtoAsync($"export {id}"));

        Assert.Equal(saved.List("files").Select(file => Path.GetFileName((string)file!)).Order(), _folder.Entries("out"));
        Assert.Equal((await api.GetAsync($"analyses/{id}/cumulants/pairs?format=csv")).Body, File.ReadAllText((string)saved.List("files")[0]!));
        Assert.Equal((await api.GetAsync($"analyses/{id}/cumulants/triplets?format=csv&rebin=5&minMultiplicity=10&maxMultiplicity=12&correction=poisson"))
            .Body, printed.Output);
        Assert.StartsWith("<svg", File.ReadAllText(Path.Combine(_folder.Path, "k2.svg")));
        Assert.Equal(["k2.svg", "out", $"toy-{id[^6..]}-hepdata.zip"], _folder.Entries());
        (await FemtoAsync($"export {id} pairs --min-multiplicity 900")).Failed(2, " --max-multiplicity ");
        Assert.Equal((0, 2), (once.ExitCode, twice.ExitCode));
    }

    [Fact]
    public async Task A_job_is_watched_canceled_and_deleted_and_its_name_cannot_steer_the_terminal()
    {
        var api = await service.AsAsync("member");
        var id = (await api.PostAsync("datasets/simulated", """{"model": "boseEinstein", "events": 1e7, "name": "a\u001b[2Jb\nc"}"""))
            .Expect(HttpStatusCode.Accepted).Id();

        Assert.Matches($@"{id} +(running|queued).* some member +a \[2Jb c", (await FemtoAsync("list datasets")).Output);
        (await FemtoAsync($"cancel {id} --key {await service.NewKeyAsync("member")}")).Failed(3, "Only an admin");
        Assert.Equal("canceled", (await FemtoAsync($"cancel {id} --json")).Json().Text("status"));
        (await FemtoAsync($"cancel {(await api.SimulateAsync(Samples.Small)).Id()}")).Failed(5, "succeeded");
        (await FemtoAsync($"status {id} --wait")).Failed(1, "was canceled");
        Assert.Matches("Status +canceled", (await FemtoAsync($"status {id}")).Output);
        Assert.Equal(0, (await FemtoAsync($"delete {id}")).ExitCode);
        (await FemtoAsync($"status {id}")).Failed(4, "There is no analysis or dataset");
    }

    [Fact]
    public async Task Keys_are_created_listed_and_revoked()
    {
        var key = (await FemtoAsync("keys create monitor --role reader --json")).Json();

        Assert.Matches($"{key.Id()} +reader .* monitor", (await FemtoAsync("keys")).Output);
        Assert.Equal(0, (await FemtoAsync($"list --key {key.Text("key")}")).ExitCode);
        Assert.Equal(0, (await FemtoAsync($"keys revoke {key.Id()}")).ExitCode);
        (await FemtoAsync($"list --key {key.Text("key")}")).Failed(3, "FEMTO_KEY");
    }

    [Theory]
    [InlineData("run nothing.root", "", "There is no file nothing.root")]
    [InlineData("run spec.yaml --sepc x", "", "There is no option --sepc")]
    [InlineData("run spec.yaml", "", "spec.yaml is empty")]
    [InlineData("run", "", "Name an event file")]
    [InlineData("run spec.yaml --spec spec.yaml", "mixing: {dept: 3}", "mixing.dept: Unknown field")]
    [InlineData("run spec.yaml --spec spec.yaml", "name: a\nname: b", "line 2")]
    [InlineData("run spec.yaml --spec spec.yaml", "name: a\nmixing: [", "Cannot read spec.yaml")]
    [InlineData("run spec.yaml --spec spec.yaml", "mixing: &loop {depth: *loop}", "too deeply")]
    [InlineData("run spec.yaml --spec spec.yaml", "# no fields", "It is empty")]
    [InlineData("run spec.yaml --spec spec.yaml", "name: Zürich", "save it as UTF-8")]
    [InlineData("list --status done", "", "queued, running")]
    [InlineData("list --limit 0", "", "limit: Must be from 1")]
    [InlineData("status 12", "", "is not an id")]
    [InlineData("list --server localhost:1", "", "must be an address")]
    public async Task Bad_input_gets_one_line_before_anything_is_uploaded(string arguments, string spec, string message)
    {
        Write("spec.yaml", spec);

        (await FemtoAsync(arguments)).Failed(2, message);
    }

    [Fact]
    public async Task A_server_that_is_not_there_has_its_own_exit_code_and_advice()
    {
        // Bound but not listening, so the port is this test's own and refuses.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        (await FemtoAsync($"list --server http://{socket.LocalEndPoint}")).Failed(6, "add --local to work without a server, start one with 'femto serve'");
    }

    private void Write(string name, string text) => File.WriteAllText(Path.Combine(_folder.Path, name), text, System.Text.Encoding.Latin1);

    private async Task<Outcome> FemtoAsync(string arguments) =>
        await new Femto(_folder.Path, (await service.Process.ReadyAsync()).Site, KeyedService.AdminKey).RunAsync(arguments);
}
