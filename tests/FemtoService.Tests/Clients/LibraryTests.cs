using System.Text;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.InMemory;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Tests.Clients;

/// <summary>The engine's public face, held to the service.</summary>
public class LibraryTests(SharedService service)
{
    private static readonly List<Collision> Events =
        [.. GoldenEvents.All.Select(tracks => new Collision(tracks.Select(track => new Particle(track.Px, track.Py, track.Pz, track.Pdg))))];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task It_gives_the_services_numbers()
    {
        var (analysis, range) = (CumulantAnalysis.Run(Events, cancellationToken: Token), new MultiplicityClass { Min = 4, Max = 13 });
        var route = $"analyses/{service.DefaultAnalysis.Id()}";

        foreach (var (result, path, field) in new[]
        {
            (analysis.Normalized("pairs"), "cumulants/pairs", "normalized"),
            (analysis.Cumulant("triplets", range), "cumulants/triplets?minMultiplicity=4&maxMultiplicity=13", "cumulant"),
            (analysis.Density("pairs"), "densities/pairs", "density"),
        })
        {
            var json = await service.Api.ReadAsync($"{route}/{path}");
            Assert.Equal(json[field]!.AsArray().Select(value => (double?)value), result.Values);
            Assert.Equal(json[$"{field}Error"]!.AsArray().Select(value => (double?)value), result.Errors);
            Assert.Equal(json.Whole("events"), result.Events);
        }

        Assert.Equal(new MultiplicityClass { Min = 14, Max = 23 }, analysis.Multiplicities[^1]);
        Assert.Equal(service.DefaultAnalysis.Whole("eventsLeftOut"), analysis.EventsLeftOut);
    }

    [Fact]
    public void It_gives_the_services_warnings()
    {
        var warnings = CumulantAnalysis.Run(Events, cancellationToken: Token).Warnings;

        Assert.StartsWith("15 of 1,400 events were left out", warnings[0]);
        Assert.Equal(service.DefaultAnalysis.List("warnings").Select(warning => (string?)warning), warnings);
    }

    [Fact]
    public async Task It_gives_the_services_radii()
    {
        var events = Encoding.ASCII.GetString(PeakEvents.File).Split('\n')[1..^1]
            .Select(line => Array.ConvertAll(line.Split(','), double.Parse))
            .GroupBy(row => row[0], row => new Particle(row[1], row[2], row[3], 211 * (int)row[4]));
        var pairs = new ObservableSpec
        {
            Name = "pairs",
            Variable = Variable.Named("q"),
            Axes = [new() { Bins = 20, Max = 0.6 }],
            Slices = new() { Edges = [0, 0.15, 0.5] },
        };

        var analysis = CumulantAnalysis.Run(events.Select(tracks => new Collision(tracks)), new() { Observables = [pairs] }, Token);
        var radii = analysis.Radii("pairs", new FitSpec { Max = 0.45 }, cancellationToken: Token);

        var served = (await service.Api.ReadAsync($"{await service.Peaks}/radii/pairs?max=0.45")).List("items");
        Assert.Equal(4, radii.Count);
        Assert.Equal(
            served.SelectMany(item => item.List("parameters"), (_, each) => (each.Number("value"), each.Number("error"))),
            radii.SelectMany(item => item.Parameters!, (_, each) => (each.Value, each.Error)));
        Assert.Equal([null, "fm", null], radii[0].Parameters!.Select(parameter => parameter.Unit));
    }

    [Fact]
    public void It_mixes_within_classes_of_the_vertex()
    {
        var spec = new AnalysisSpec { Mixing = new() { TailFrom = 0, VertexZ = new() { Edges = [0, 5] } } };
        var placed = Events.Select((each, index) => new Collision(each.Particles) { VertexZ = index % 2 == 0 ? 1 : null }).ToList();

        var alone = CumulantAnalysis.Run(placed.Where(each => each.VertexZ is not null), new() { Mixing = new() { TailFrom = 0 } }, Token);

        Assert.Equal(alone.Normalized("pairs").Values, CumulantAnalysis.Run(placed, spec, Token).Normalized("pairs").Values);
        Assert.Contains("No event has a vertex z", Assert.Throws<ArgumentException>(() => CumulantAnalysis.Run(Events, spec, Token)).Message);
    }

    [Fact]
    public void It_says_what_is_wrong()
    {
        static string Refusal(Func<object> call) => Assert.Throws<ArgumentException>(call).Message;
        var analysis = CumulantAnalysis.Run(Events, new() { Observables = [new() { Name = "pt", Variable = Variable.Named("pt") }] }, Token);

        Assert.Contains("ghpMax", Refusal(() => Variable.Named("Q3")));
        Assert.Contains("acceptance.eta.min", Refusal(() => CumulantAnalysis.Run(Events, new() { Acceptance = new() { Eta = new() { Min = double.NaN } } })));
        Assert.Contains("No subsample", Refusal(() => CumulantAnalysis.Run([])));
        Assert.Contains("Event 1", Refusal(() => CumulantAnalysis.Run([new([]), new([new(1, double.NaN, 0, 211)])])));
        Assert.Contains("no cumulant", Refusal(() => analysis.Normalized("pt")));
        Assert.Contains("ghpAverage", Refusal(() => analysis.Radii("pt")));
        Assert.Contains("one of: pt", Refusal(() => analysis.Density("pairs")));
        Assert.Contains("2 to 11 or 2 to 13", Refusal(() => analysis.Density("pt", new() { Max = 12 })));
    }
}
