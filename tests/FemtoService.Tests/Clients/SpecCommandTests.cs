using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FemtoService.Tests.Clients;

/// <summary>The starter spec, --set and simulate.</summary>
public sealed class SpecCommandTests(SharedService service) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private Femto Femto => new(_folder.Path, service.Api.Site);

    private string SpecPath => Path.Combine(_folder.Path, "spec.yaml");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_starter_spec_gives_the_defaults_and_each_setting_in_its_comments_is_valid()
    {
        Assert.Equal("spec.yaml", (await Femto.RunAsync("init")).Printed().Trim());
        var plain = await SubmitAsync("--spec spec.yaml");
        var edited = Regex.Replace(File.ReadAllText(SpecPath), @"^( *)# (?=[a-z]\w*: |- \{)", "$1", RegexOptions.Multiline);
        File.WriteAllText(SpecPath, edited);
        var full = await SubmitAsync("--spec spec.yaml");

        JsonAssert.Matches(service.DefaultAnalysis["spec"], plain, "spec");
        Assert.Equal(("My analysis", 5, 1), (full.Text("name"), full.List("observables").Length, full.List("variations").Length));
        (await Femto.RunAsync("init")).Failed(2, "spec.yaml exists");
        Assert.Equal(edited, File.ReadAllText(SpecPath));
    }

    [Fact]
    public async Task Set_changes_adds_and_clears_fields()
    {
        File.WriteAllText(SpecPath, """
            acceptance: {eta: {max: 1}}
            mixing: {minEvents: 30}
            observables: [{name: pairs, variable: q, axes: [{bins: 8, max: 1}]}]
            """);

        var spec = await SubmitAsync(
            "--spec spec.yaml --set mixing.depth=3 --set name=2018 --set particles.species=[-211] --set acceptance.eta=null "
            + "--set observables.pairs.axes[0].bins=4 --set observables.1.name=spectrum --set observables.spectrum.variable=pt");

        JsonAssert.Matches(
            JsonNode.Parse("""
                {
                  "name": "2018",
                  "mixing": {"depth": 3, "minEvents": 30},
                  "observables": [{"name": "pairs", "axes": [{"bins": 4, "max": 1}]}, {"name": "spectrum", "variable": "pt"}]
                }
                """),
            spec,
            "spec");
        Assert.Null(spec["acceptance"]?["eta"]);
        Assert.Matches("^(-211|pi-)$", (string)Assert.Single(spec["particles"]!.List("species"))!);
    }

    [Theory]
    [InlineData("pairs")]
    [InlineData("0")]
    public async Task Without_a_file_a_change_to_one_default_observable_keeps_the_rest(string entry)
    {
        var expected = service.DefaultAnalysis["spec"]!["observables"]!.DeepClone();
        expected[0]!["axes"]![0]!["bins"] = 40;

        var spec = await SubmitAsync($"--set observables.{entry}.axes.0.bins=40");

        JsonAssert.Matches(expected, spec["observables"], "observables");
    }

    [Theory]
    [InlineData("mixing.depth=", "It must be a path, = and a value")]
    [InlineData("mixing.dept=3", "mixing.dept: Unknown field")]
    [InlineData("mixing.depth=[3", "Cannot read --set mixing.depth=[3")]
    [InlineData("name=a --set name.first=b", "'name' is a single value")]
    [InlineData("observables.piars.variable=q", "The list has no entry 'piars'. It has: pairs, triplets.")]
    [InlineData("classes.1.min=2", "The list has no entry '1'")]
    public async Task A_bad_change_is_refused(string change, string message) =>
        (await Femto.RunAsync($"run --dataset {service.GoldenDataset} --set {change}")).Failed(2, message);

    [Fact]
    public async Task Simulate_passes_its_flags_and_any_other_field_on()
    {
        var dataset = (await Femto.RunAsync("simulate --events 300 --seed 7 --radius 1.5 --set meanPt=0.5 --name toy --json")).Json();

        JsonAssert.Matches(
            JsonNode.Parse("""
                {
                  "name": "toy", "status": "succeeded", "events": 300,
                  "simulation": {"model": "boseEinstein", "seed": 7, "radius": 1.5, "meanPt": 0.5}
                }
                """),
            dataset,
            "dataset");
        (await Femto.RunAsync("simulate --events 0")).Failed(2, "--events: ");
        (await Femto.RunAsync("simulate --set size=1")).Failed(2, "size: Unknown field");
    }

    private async Task<JsonNode> SubmitAsync(string flags) =>
        (await Femto.RunAsync($"run --dataset {service.GoldenDataset} {flags} --no-wait --json")).Json()["analysis"]!["spec"]!;
}
