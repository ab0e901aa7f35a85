namespace FemtoService.Tests.Clients;

/// <summary>How femto reads ids, observables' names, and words that it does not know.</summary>
public class NameCommandTests(SharedService service)
{
    private Femto Femto => new(Path.GetTempPath(), service.Api.Site);

    [Fact]
    public async Task The_start_or_the_end_of_an_id_will_do_if_it_fits_only_one()
    {
        var (analysis, dataset) = (service.DefaultAnalysis.Id(), service.GoldenDataset);
        var other = (await service.Api.SimulateAsync(Samples.Small)).Id();
        var common = new[] { other, analysis }.Select(id => dataset[..dataset.AsSpan().CommonPrefixLength(id)]).MaxBy(start => start.Length);

        Assert.Equal(analysis, (await Femto.RunAsync($"status {analysis[..23]} --json")).Json().Id());
        Assert.Equal(dataset, (await Femto.RunAsync($"status {dataset[^10..].ToUpperInvariant()} --json")).Json().Id());
        (await Femto.RunAsync($"status {common}")).Failed(2, "Give more of it");
        (await Femto.RunAsync($"export {dataset[^10..]} pairs")).Failed(4, "There is no analysis whose id");
    }

    [Theory]
    [InlineData("export", "piars")]
    [InlineData("fit", "piars")]
    [InlineData("radii", "piars")]
    [InlineData("fit", "pairs --divide-by piars")]
    public async Task An_unknown_observable_is_not_found(string command, string rest) =>
        (await Femto.RunAsync($"{command} {service.DefaultAnalysis.Id()} {rest}")).Failed(4, "no observable 'piars'. It has: pairs, triplets.");

    [Fact]
    public async Task Two_minuses_name_an_observable_and_elsewhere_still_end_the_flags()
    {
        var route = await service.AnalyzeAsync("""
            {"observables": [
              {"name": "--", "variable": "q", "particles": {"species": ["pi-"]}},
              {"name": "-+", "variable": "q", "partners": {"species": ["pi-"]}}
            ]}
            """);
        var id = route.Split('/')[1];

        foreach (var (arguments, query) in new[]
        {
            ($"{id} -- --rebin 5", "--?rebin=5&"),
            ($"{id} -- --", "--?"),
            ($"{id} -+ --divide-by --", "-%2B?divideBy=--&"),
            ($"{id} --rebin 5 -- -+", "-%2B?rebin=5&"),
        })
        {
            Assert.Equal((await service.Api.GetAsync($"{route}/cumulants/{query}format=csv")).Body, (await Femto.RunAsync($"export {arguments}")).Printed());
        }
    }

    [Theory]
    [InlineData("lits", "There is no command lits. Did you mean list?")]
    [InlineData("exprot 1234", "Did you mean export?")]
    [InlineData("keys revok 1234", "Did you mean revoke?")]
    [InlineData("frobnicate", "There is no command frobnicate; see --help")]
    [InlineData("version", "Did you mean --version?")]
    [InlineData("export 1234 pairs --quantity correlation", "There is no option --quantity here (only with plot, fit)")]
    [InlineData("run --locl", "There is no option --locl. Did you mean --local?")]
    [InlineData("fit 1234 pairs --modle levy", "Did you mean --model?")]
    public async Task A_slip_gets_a_suggestion(string arguments, string message) => (await Femto.RunAsync(arguments)).Failed(2, message);
}
