namespace FemtoService.Tests.Clients;

public sealed class ColumnCommandTests(SharedService service) : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private Femto Femto => new(_folder.Path, service.Api.Site);

    public void Dispose() => _folder.Dispose();

    [LongFact]
    public async Task Run_keeps_the_columns_that_its_spec_needs_and_sends_a_file_once()
    {
        File.WriteAllBytes(Path.Combine(_folder.Path, "events.csv"), Table.Weighted.With("run", _ => 7).Bytes);
        File.WriteAllText(Path.Combine(_folder.Path, "cut.json"), """{"particles": {"cuts": {"dca": {"max": 0.1}}}}""");
        File.WriteAllText(Path.Combine(_folder.Path, "weights.json"), """
            {"eventWeight": "xsec", "eventCuts": {"sphericity": {"min": 0.1}}, "mixing": {"columns": {"centrality": {"edges": [0, 50, 100]}}}}
            """);

        var first = (await Femto.RunAsync("run events.csv --spec cut.json --json")).Json()["analysis"]!;
        var second = await Femto.RunAsync("run events.csv --spec weights.json --json");
        var source = first.List("datasets")[0].Id();
        var third = (await Femto.RunAsync($"run --dataset {source} --spec weights.json --json")).Json()["analysis"]!;

        var copy = second.Json()["analysis"]!.List("datasets")[0].Id();
        Assert.Contains("already has events.csv", second.Errors);
        Assert.NotEqual(source, copy);
        Assert.Equal(copy, third.List("datasets")[0].Id());
        Assert.Matches(@"(?s)Effective events.*eventCuts\.sphericity", (await Femto.RunAsync($"status {third.Id()}")).Output);
        Assert.Equal(0, (await Femto.RunAsync($"export {third.Id()} pairs --event-classes centrality:1 -o one.csv")).ExitCode);
        Assert.Equal(
            (await service.Api.GetAsync($"analyses/{third.Id()}/cumulants/pairs?eventClasses=centrality:1&format=csv")).Body,
            File.ReadAllText(Path.Combine(_folder.Path, "one.csv")));
    }

    [LongFact]
    public async Task A_wave_functions_results_are_saved_against_the_siblings()
    {
        File.WriteAllText(Path.Combine(_folder.Path, "waves.yaml"), "observables: [{name: pairs, variable: q, waveFunction: planeWave}]");
        var id = (await Femto.RunAsync($"run --dataset {await service.WithColumns} --spec waves.yaml --json")).Json()["analysis"]!.Id();

        Assert.Matches(@"Emission points +100", (await Femto.RunAsync($"status {await service.WithColumns}")).Output);
        Assert.Matches("Emission points +None. .*emissionX:NAME", (await Femto.RunAsync($"status {service.GoldenDataset}")).Output);
        Assert.Contains("planeWave with the reference siblings", (await Femto.RunAsync($"radii {id} pairs --reference siblings --ranges all")).Output);
        foreach (var (command, route) in new[] { ("export", "cumulants"), ("fit", "fits"), ("radii", "radii") })
        {
            Assert.Equal(
                (await service.Api.GetAsync($"analyses/{id}/{route}/pairs?reference=siblings&format=csv")).Body,
                (await Femto.RunAsync($"{command} {id} pairs --reference siblings --format csv")).Output);
        }
    }

    [LongFact]
    public async Task A_dataset_is_imported_again_and_looked_at()
    {
        var copy = (await Femto.RunAsync($"reimport {await service.WithColumns} --track-columns pdg --json")).Json();

        Assert.Equal(["pdg", "emissionX", "emissionY", "emissionZ", "emissionT"], copy.List("trackColumns").Select(each => each.Text("name")));
        Assert.Matches("(?s)pt.*emissionT.*centrality", (await Femto.RunAsync($"look {copy.Id()}")).Output);
        Assert.Equal(0, (await Femto.RunAsync($"look {copy.Id()} -o look.svg")).ExitCode);
        Assert.Contains(">pdg<", File.ReadAllText(Path.Combine(_folder.Path, "look.svg")));
    }
}
