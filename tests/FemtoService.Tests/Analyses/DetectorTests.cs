using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Analyses;

/// <summary>What a detector does to a sample, and the cuts and classes that undo it.</summary>
public class DetectorTests(SharedService service)
{
    private const string Pairs = """ "observables": [{"name": "pairs", "variable": "q", "axes": [{"edges": [0, 0.02, 0.1, 0.4]}]}] """;

    private Api Api => service.Api;

    [Fact]
    public async Task Split_tracks_get_a_warning_until_a_cut_rejects_them()
    {
        var dataset = (await Api.ImportAsync(Events(6000, _ => true, splits: true))).Id();

        var raw = await Api.AnalyzeAsync(dataset, $$"""{ {{Pairs}} }""");
        var cut = await Api.AnalyzeAsync(dataset, $$"""{ {{Pairs}}, "pairCuts": {"openingAngle": {"degrees": 0.5, "deltaPt": 0.01} } }""");

        Assert.Matches("For 'pairs', K2 below 0.02 GeV is .* split or duplicate tracks", raw.Warnings());
        Assert.DoesNotContain("split", cut.Warnings());
        var k = await Api.ReadAsync($"analyses/{cut.Id()}/cumulants/pairs");
        Assert.InRange(k.Numbers("normalized")[0] / k.Numbers("normalizedError")[0], -4, 4);
    }

    // With 0.5 T, a track of 0.3 GeV turns by 0.201, 0.305 and 0.412 at these radii, and one of 0.6 GeV by 0.100, 0.151 and 0.201.
    [Theory]
    [InlineData("0.3,0.005,1.005,1", "ellipse mean box like-sign")] // Close everywhere
    [InlineData("0.3,0.018,1.018,1", "box like-sign")] // In the corner of the box
    [InlineData("0.6,0,0.899,1", "ellipse box like-sign")] // They cross at the first radius.
    [InlineData("0.6,0,0.880,1", "ellipse box like-sign")] // Within the limit there, with a mean of 0.035
    [InlineData("0.6,0,0.845,1", "ellipse mean box like-sign")] // They cross at the second.
    [InlineData("0.6,0,0.544,-1", "ellipse mean box")] // So do these, of opposite charges.
    [InlineData("0.3,0.03,1,1", "")] // Apart in η
    [InlineData("0.05,0,1,1", "")] // It curls up before any radius.
    public async Task Each_cut_in_the_detector_rejects_its_own_pairs(string second, string rejecting)
    {
        const string Size = """ "deltaEta": 0.02, "deltaPhiRadians": 0.02, "field": 0.5, "radii": [0.8, 1.2, 1.6] """;
        var cuts = new Dictionary<string, string>
        {
            ["ellipse"] = $$""" "ellipse": { {{Size}} } """,
            ["mean"] = $$""" "ellipse": { {{Size}}, "meanOverRadii": true } """,
            ["box"] = $$""" "box": { {{Size}} } """,
            ["like-sign"] = $$""" "box": { {{Size}}, "likeSignOnly": true } """,
        };
        var rows = Enumerable.Range(0, 25).Select(number => $"{number},0.3,0,1,1\n{number},{second}\n");
        var dataset = (await Api.ImportAsync(Encoding.ASCII.GetBytes($"event,pt,eta,phi,charge\n{string.Concat(rows)}"))).Id();

        foreach (var (name, cut) in cuts)
        {
            var analysis = await Api.AnalyzeAsync(dataset, $$"""
                {"particles": {"species": ["charged"]}, "observables": [{"name": "x", "variable": "q"}], "pairCuts": { {{cut}} } }
                """);

            var pairs = (await Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/x")).Numbers("siblingCounts").Sum();
            Assert.Equal((name, rejecting.Split(' ').Contains(name) ? 0 : 25), (name, (int)pairs));
        }
    }

    [Fact]
    public async Task Vertex_classes_average_what_each_class_gives_alone_and_remove_a_false_signal()
    {
        async Task<JsonNode> K2Async(Func<double, bool> keeps, string mixing)
        {
            var analysis = await Api.AnalyzeAsync((await Api.ImportAsync(Events(6000, keeps))).Id(), $$"""{ {{Pairs}}, "mixing": {{mixing}} }""");
            return await Api.ReadAsync($"analyses/{analysis.Id()}/cumulants/pairs");
        }

        static double Significance(JsonNode k) => k.Numbers("normalized")[2] / k.Numbers("normalizedError")[2];

        var (low, high) = (await K2Async(z => z is >= -8 and < 0, "{}"), await K2Async(z => z >= 0, "{}"));
        var both = await K2Async(_ => true, """{"vertexZ": {"edges": [-8, 0, 10]}}""");

        var events = low.Whole("events") + high.Whole("events");
        Assert.Equal((events, 6000 - events), (both.Whole("events"), both.Whole("eventsLeftOut")));
        JsonAssert.Close(
            low.Numbers("cumulant").Zip(high.Numbers("cumulant"), (a, b) => (a * low.Whole("events") + b * high.Whole("events")) / events),
            both.Numbers("cumulant"));
        Assert.True(Significance(await K2Async(_ => true, "{}")) > 8);
        Assert.InRange(Significance(await K2Async(_ => true, """{"vertexZ": {"bins": 20, "min": -10, "max": 10}}""")), -4, 4);
    }

    [Fact]
    public async Task Events_in_no_vertex_class_are_reported()
    {
        const string Spec = """{"mixing": {"vertexZ": {"edges": [-5, 0, 5]}}}""";

        var some = await Api.AnalyzeAsync((await Api.ImportAsync(Events(1000, _ => true))).Id(), Spec);
        var none = await Api.AnalyzeAsync(service.GoldenDataset, Spec, "failed");

        Assert.Contains($"{some.Whole("eventsLeftOut")} of 1,000 events were left out because their vertex z is unknown", some.Warnings());
        Assert.Equal([0, 1], (await Api.ReadAsync($"analyses/{some.Id()}/subsamples")).List("items").Select(each => each.Whole("vertexClass")));
        Assert.Contains("No event has a vertex z", none.Text("error"));
    }

    [Theory]
    [InlineData("""{"pairCuts": {"minQ": -1, "openingAngle": {"deltaPt": 0}}}""", "pairCuts.minQ", "pairCuts.openingAngle.degrees", "pairCuts.openingAngle.deltaPt")]
    [InlineData("""{"pairCuts": {"ellipse": {"deltaEta": 0.02, "deltaPhiRadians": 0.04, "radii": [80]}}}""", "pairCuts.ellipse.field", "pairCuts.ellipse.radii")]
    [InlineData("""{"pairCuts": {"box": {"deltaEta": 0, "deltaPhiRadians": 0.04, "radii": [1]}}}""", "pairCuts.box.deltaEta", "pairCuts.box.field")]
    [InlineData("""{"mixing": {"vertexZ": {"edges": [3, -3]}}}""", "mixing.vertexZ.edges")]
    [InlineData("""{"mixing": {"scheme": "buffer"}, "observables": [{"name": "x", "variable": "qOutSideLong"}]}""", "observables[0].variable")]
    public async Task Bad_cuts_and_classes_name_their_fields(string spec, params string[] fields) =>
        (await Api.SubmitAsync(service.GoldenDataset, spec)).ExpectFaultsIn(fields);

    /// <summary>Six π⁺ an event, in a window of η that moves with the vertex. In some events, the last repeats the one before.</summary>
    private static byte[] Events(int events, Func<double, bool> keeps, bool splits = false)
    {
        var (random, text) = (new Random(1), new StringBuilder("event,pt,eta,phi,charge,vz_cm\n"));
        for (var number = 0; number < events; number++)
        {
            var z = Math.Round(19.9 * (random.NextDouble() - 0.5), 3);
            var (pt, eta, phi) = (0.0, 0.0, 0.0);
            for (var track = 0; track < 6; track++)
            {
                (pt, eta, phi) = splits && track == 5 && number % 20 == 0
                    ? (pt + 0.002, eta + 0.001, phi)
                    : (0.1 + 0.4 * random.NextDouble(), random.NextDouble() + random.NextDouble() - 1 - (splits ? 0 : 0.05 * z), 6.28 * random.NextDouble());
                text.Append(keeps(z) ? string.Create(CultureInfo.InvariantCulture, $"{number},{pt:F5},{eta:F5},{phi:F5},1,{z}\n") : "");
            }
        }

        return Encoding.ASCII.GetBytes(text.ToString());
    }
}
