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
