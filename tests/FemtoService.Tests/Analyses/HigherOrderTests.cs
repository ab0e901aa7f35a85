using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Xml.Linq;
using FemtoService.Engine.InMemory;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Tests.Analyses;

/// <summary>The fourth order, the Star, and triplets of two species.</summary>
public class HigherOrderTests(SharedService service)
{
    private const string Partners = """, "partners": {"species": ["pi-"]}""";
    private const string Axes = """ "axes": [{"edges": [0, 0.5, 0.8, 1.2, 1000]}] """;

    private Api Api => service.Api;

    [Theory]
    [InlineData("ghpAverage4", "", "π⁺π⁺π⁺π⁺", "aaab -4, aabb -3, aabc 12")]
    [InlineData("ghpMax4", "", "π⁺π⁺π⁺π⁺", "aaab -4, aabb -3, aabc 12")]
    [InlineData("star4", "", "π⁺π⁺π⁺π⁺", "aaab -4, aabb -3, aabc 12")]
    [InlineData("star", "", "π⁺π⁺π⁺", "aab -3")]
    [InlineData("ghpAverage", Partners, "π⁺ π⁺ π⁻", "aabPrime -1, aaPrimeB -2")]
    [InlineData("star", Partners, "π⁺ π⁺ π⁻", "aabPrime -1, aaPrimeB -2")]
    public async Task Every_result_and_file_is_served_with_the_terms(string variable, string partners, string caption, string terms)
    {
        var analysis = await service.AnalyzeAsync($$"""{"observables": [{"name": "x", "variable": "{{variable}}", {{Axes}} {{partners}} }]}""");

        var k = await Api.ReadAsync($"{analysis}/cumulants/x");
        var shape = await Api.ReadAsync($"{analysis}/cumulants/x?correction=shape");
        var merged = await Api.ReadAsync($"{analysis}/cumulants/x?rebin=2");
        var covariance = await Api.ReadAsync($"{analysis}/cumulants/x/covariance");

        var parts = shape.List("partlyMixedTerms");
        Assert.Equal(terms, string.Join(", ", parts.Select(term => $"{term.Text("name")} {term.Whole("multiplier")}")));
        Assert.Equal(0, k.Numbers("cumulant").Sum(), 1e-11 * k.Numbers("mixed").Sum());
        Assert.All(shape.Numbers("cumulant"), (cumulant, bin) => Assert.Equal(
            shape.Numbers("sibling")[bin] - shape.Numbers("reference")[bin]
            + parts.Sum(term => term.Whole("multiplier") * (term.Numbers("density")[bin] - shape.Numbers("reference")[bin])),
            cumulant,
            1e-11 * k.Numbers("mixed").Sum()));
        JsonAssert.Close([k.Numbers("cumulant")[..2].Sum()], merged.Numbers("cumulant")[..1]);
        JsonAssert.Close(k.Numbers("cumulantError"), covariance.List("cumulant").Select((row, bin) => Math.Sqrt((double)row[bin]!)));
        JsonAssert.Close(k.Numbers("sibling"), (await Api.ReadAsync($"{analysis}/densities/x")).Numbers("density"));
        Assert.Contains(caption, XElement.Parse((await Api.GetAsync($"{analysis}/plots/x?corrections=exact,shape,poisson,multinomial")).Body).Value);
        var csv = (await Api.GetAsync($"{analysis}/cumulants/x?correction=shape&format=csv")).Body;
        var rows = csv.TrimEnd().Split('\n').Select(row => row.Split(',')).ToList();
        double[] Column(string name) => [.. rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture))];
        Assert.All(parts, term => Assert.Equal(term.Numbers("density"), Column(term.Text("name") is "aab" ? "partlyMixed" : term.Text("name"))));
        using var archive = new ZipArchive(new MemoryStream((await Api.DownloadAsync($"{analysis}/export")).Content));
        Assert.Contains(archive.Entries, entry => entry.Name.StartsWith("01-x-", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("ghpMax4", false, 1, 4)]
    [InlineData("star4", false, 4, 4)]
    [InlineData("star", false, 3, 3)]
    [InlineData("ghpMax", true, 1, 2)]
    [InlineData("star", true, 3, 2)]
    public async Task The_siblings_are_those_of_the_events_and_the_library_agrees(string variable, bool hasPartners, int centers, int particles)
    {
        var analysis = await service.AnalyzeAsync(
            $$"""{"observables": [{"name": "x", "variable": "{{variable}}", {{Axes}} {{(hasPartners ? Partners : "")}} }]}""");
        var observable = new ObservableSpec
        {
            Name = "x",
            Variable = Variable.Named(variable),
            Axes = [new() { Edges = [0, 0.5, 0.8, 1.2, 1000] }],
            Partners = hasPartners ? new() { Species = ["pi-"] } : null,
        };
        var events = GoldenEvents.All.Select(tracks => new Collision(tracks.Select(track => new Particle(track.Px, track.Py, track.Pz, track.Pdg))));

        var k = await Api.ReadAsync($"{analysis}/cumulants/x?minMultiplicity=7&maxMultiplicity=7");
        var inMemory = CumulantAnalysis.Run(events, new() { Observables = [observable] }, TestContext.Current.CancellationToken)
            .Normalized("x", new() { Min = 7, Max = 7 });

        var ordered = GoldenEvents.Pions(7).Select(pions => pions.Count(pion => pion.Charge > 0))
            .Select(n => Enumerable.Range(0, particles).Aggregate(hasPartners ? 7.0 - n : 1, (product, step) => product * (n - step))).ToList();
        var orderings = Enumerable.Range(1, particles).Aggregate((product, step) => product * step);
        Assert.Equal(centers * ordered.Sum() / orderings, k.Numbers("siblingCounts").Sum());
        JsonAssert.Close([ordered.Average(), ordered.Average()], [k.Numbers("sibling").Sum(), k.Numbers("reference").Sum()]);
        Assert.Equal(k["normalized"]!.AsArray().Select(value => (double?)value), inMemory.Values);
        Assert.Equal(k["normalizedError"]!.AsArray().Select(value => (double?)value), inMemory.Errors);
    }

    [Fact]
    public async Task Slices_of_quadruplets_are_in_KT4_and_add_up_to_the_whole()
    {
        var analysis = await service.AnalyzeAsync($$"""
            {"pairCuts": {"minQ": 0.05}, "observables": [
              {"name": "whole", "variable": "ghpAverage4", {{Axes}} },
              {"name": "sliced", "variable": "ghpAverage4", {{Axes}}, "slices": {"edges": [0, 0.15, 100]} }]}
            """);

        var (whole, sliced) = (await Api.ReadAsync($"{analysis}/cumulants/whole"), await Api.ReadAsync($"{analysis}/cumulants/sliced"));

        Assert.Equal("KT4", sliced.Text("sliceVariable"));
        Assert.Equal(whole.Numbers("siblingCounts"), sliced.Numbers("siblingCounts")[..4].Zip(sliced.Numbers("siblingCounts")[4..], (low, high) => low + high));
        Assert.Contains("G4", XElement.Parse((await Api.GetAsync($"{analysis}/factors/plot")).Body).Value);
    }

    [Fact]
    public async Task The_factors_have_F4_and_G4_with_the_errors_of_their_scatter()
    {
        var factors = (await Api.ReadAsync($"analyses/{service.DefaultAnalysis.Id()}/factors")).List("items").Single(each => each.Whole("multiplicity") == 7);

        var counts = GoldenEvents.Pions(7).ConvertAll(pions => (double)pions.Count(pion => pion.Charge > 0));
        static (double F4, double G4) Of(List<double> n)
        {
            double F(int order) =>
                n.Average(each => Enumerable.Range(0, order).Aggregate(1.0, (product, step) => product * (each - step))) / Math.Pow(n.Average(), order);
            return (F(4), F(4) - 4 * F(3) - 3 * F(2) * F(2) + 12 * F(2));
        }

        var replicas = counts.Select((_, left) => Of([.. counts.Where((_, other) => other != left)]).G4).ToList();
        var jackknife = Math.Sqrt((counts.Count - 1) * replicas.Average(each => Math.Pow(each - replicas.Average(), 2)));
        JsonAssert.Close([Of(counts).F4, Of(counts).G4, 840.0 / 2401], [factors.Number("f4"), factors.Number("g4"), factors.Number("multinomialF4")]);
        Assert.InRange(factors.Number("g4Error") / jackknife, 0.97, 1.03);
    }

    [Theory]
    [InlineData("ghpAverage4", "")]
    [InlineData("star", "")]
    [InlineData("star4", "")]
    [InlineData("ghpMax", Partners)]
    public async Task Product_counters_the_buffer_and_fits_are_refused_by_name(string variable, string partners)
    {
        var observables = $$""" "observables": [{"name": "x", "variable": "{{variable}}" {{partners}} }] """;
        var kind = partners is "" ? variable : $"{variable} with partners";

        var withProducts = await Api.SubmitAsync(service.GoldenDataset, $$"""{ "productCounters": true, {{observables}} }""");
        var withBuffer = await Api.SubmitAsync(service.GoldenDataset, $$"""{ "mixing": {"scheme": "buffer"}, {{observables}} }""");
        var analysis = await service.AnalyzeAsync($"{{ {observables} }}");

        Assert.Contains($"Product counters do not apply to {kind}", withProducts.ExpectFaultsIn("observables[0].variable"));
        Assert.Contains($"The buffer does not apply to {kind}", withBuffer.ExpectFaultsIn("observables[0].variable"));
        Assert.Contains($"do not apply to {kind}", (await Api.GetAsync($"{analysis}/cumulants/x?errors=traditional")).ExpectFaultsIn("errors"));
        Assert.Contains($"{kind}, cannot be fitted", (await Api.GetAsync($"{analysis}/fits/x")).ExpectFaultsIn("observable"));
        Assert.Contains($"{kind}, cannot be fitted", (await Api.GetAsync($"{analysis}/radii/x")).ExpectFaultsIn("observable"));
        Assert.False((bool)(await Api.ReadAsync($"{analysis}/observables")).List("items")[0]["canBeFitted"]!);
    }

    [Theory]
    [InlineData("star", """, "slices": {"bins": 2, "max": 1}""", "slices")]
    [InlineData("ghpMax4", """, "slices": {"variable": "KT3", "bins": 2, "max": 1}""", "slices.variable")]
    [InlineData("ghpMax", """, "slices": {"variable": "KT4", "bins": 2, "max": 1}""", "slices.variable")]
    [InlineData("ghpAverage4", Partners, "partners")]
    [InlineData("star4", Partners, "partners")]
    [InlineData("star4", """, "axes": [{"bins": 500, "max": 1}]""", "axes")]
    public async Task What_a_variable_does_not_take_names_its_field(string variable, string more, string field) =>
        (await Api.SubmitAsync(
            service.GoldenDataset, $$"""{"mixing": {"depth": 1000}, "observables": [{"name": "x", "variable": "{{variable}}" {{more}} }]}"""))
        .ExpectFaultsIn($"observables[0].{field}");

    [Fact]
    public async Task Quadruplets_of_large_events_are_refused_at_submission_unless_the_axis_prunes_them()
    {
        var dataset = (await Api.SimulateAsync("""{"model": "uncorrelated", "events": 20, "fixedMultiplicity": 4000, "seed": 1}""")).Id();
        static string Spec(string variable, double max) =>
            $$"""{"observables": [{"name": "x", "variable": "{{variable}}", "axes": [{"bins": 5, "max": {{max}} }]}]}""";

        var refusal = (await Api.SubmitAsync(dataset, Spec("ghpAverage4", 1))).ExpectProblem(HttpStatusCode.RequestEntityTooLarge);
        var pruned = await Api.AnalyzeAsync(dataset, Spec("ghpMax4", 0.04));
        var star = await Api.AnalyzeAsync(dataset, Spec("star4", 1000));

        Assert.Matches("quadruplets.*star4.*MaxQuadruplets", refusal.Text("detail"));
        Assert.InRange((await Api.ReadAsync($"analyses/{pruned.Id()}/cumulants/x")).Numbers("siblingCounts").Sum(), 1, 1e6);
        Assert.InRange((await Api.ReadAsync($"analyses/{star.Id()}/cumulants/x")).Numbers("siblingCounts").Sum() / (20 * Math.Pow(2000, 4) / 6), 0.9, 1.1);
    }

    [Fact]
    public async Task A_star_that_would_outgrow_its_counters_is_refused_at_submission()
    {
        var dataset = (await Api.SimulateAsync("""{"model": "uncorrelated", "events": 200, "fixedMultiplicity": 10000, "seed": 1}""")).Id();

        var refusal = await Api.SubmitAsync(dataset, """{"particles": {"species": ["charged"]}, "observables": [{"name": "x", "variable": "star4"}]}""");

        Assert.Contains("A counter of the Star would reach", refusal.ExpectProblem(HttpStatusCode.RequestEntityTooLarge).Text("detail"));
    }
}
