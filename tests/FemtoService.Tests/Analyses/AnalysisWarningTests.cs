using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace FemtoService.Tests.Analyses;

/// <summary>Analyses that succeed, and whose numbers would mislead without a word.</summary>
public class AnalysisWarningTests(SharedService service)
{
    private const string Pairs = """ "observables": [{"name": "pairs", "variable": "q"}] """;

    private Api Api => service.Api;

    [Theory]
    [InlineData(""" "particles": {"species": ["pi+", "pi-"]} """, "halves a Bose-Einstein peak.*addConjugate")]
    [InlineData(""" "particles": {"species": ["charged"]} """, "halves a Bose-Einstein peak")]
    [InlineData(""" "pairCuts": {"ellipse": {"deltaEta": 0.02, "deltaPhiRadians": 0.045, "field": 5, "radii": [1.2]}} """, "field of 5 T.*5 kG is 0.5 T")]
    [InlineData(""" "pairCuts": {"box": {"deltaEta": 0.02, "deltaPhiRadians": 0.045, "field": 5, "radii": [1.2]}} """, "pairCuts.box cannot.*field of 5 T")]
    [InlineData(""" "pairCuts": {"openingAngle": {"degrees": 0.009, "deltaPt": 0.04}} """, "in degrees, not radians")]
    [InlineData(""" "pairCuts": {"minQ": 1e-5} """, "minQ is 1E-05 GeV, so it rejects at most")]
    [InlineData(""" "pairCuts": {"minQ": 0.01}, "observables": [{"name": "pt", "variable": "pt"}] """, "pairCuts rejects nothing")]
    public async Task A_spec_that_misleads_is_called_out_when_it_is_checked_and_when_it_is_run(string fields, string warning)
    {
        var forecast = (await Api.ValidateAsync(service.GoldenDataset, $"{{{fields}}}")).Expect(HttpStatusCode.OK);
        var analysis = await Api.AnalyzeAsync(service.GoldenDataset, $"{{{fields}}}");

        Assert.Matches(warning, forecast.Warnings());
        Assert.Matches(warning, analysis.Warnings());
    }

    [Theory]
    [InlineData(""" "particles": {"species": ["pi-"]} """)]
    [InlineData(""" "observables": [{"name": "unlike", "variable": "q", "partners": {"species": ["pi-"]}}] """)]
    [InlineData(""" "particles": {"species": ["pi+", "pi-"]}, "observables": [{"name": "eta", "variable": "deltaEta"}] """)]
    [InlineData(""" "pairCuts": {"minQ": 0.01, "ellipse": {"deltaEta": 0.02, "deltaPhiRadians": 0.045, "field": 0.5, "radii": [1.2]}} """)]
    public async Task A_sound_spec_has_no_warning(string fields)
    {
        var dataset = await Api.SimulateAsync("""{"model": "uncorrelated", "events": 2000, "fixedMultiplicity": 10, "seed": 1}""");

        Assert.Equal("", (await Api.AnalyzeAsync(dataset.Id(), $"{{{fields}}}")).Warnings());
    }

    [Fact]
    public async Task An_event_that_holds_most_of_the_pairs_is_named_and_the_remedy_works()
    {
        var ordinary = Enumerable.Range(0, 3000).Select(number => (number, number < 2975 ? 8 + number % 9 : number - 2955)).ToList();
        var clean = await Api.AnalyzeAsync((await Api.ImportAsync(Table(ordinary))).Id(), $"{{{Pairs}}}");
        var dataset = await Api.ImportAsync(Table([.. ordinary, (3000, 6000)]));

        var analysis = await Api.AnalyzeAsync(dataset.Id(), $"{{{Pairs}}}");
        var cured = await Api.AnalyzeAsync(dataset.Id(), $$"""{{{Pairs}}, "classes": [{"min": 2, "max": 100}]}""");

        Assert.Equal("", clean.Warnings());
        Assert.Matches("'pairs': One event, with 3000 selected particles, holds 99% of the pairs.*declare a class", analysis.Warnings());
        Assert.Equal(
            (await Api.ReadAsync($"analyses/{clean.Id()}/cumulants/pairs")).Numbers("sibling"),
            (await Api.ReadAsync($"analyses/{cured.Id()}/cumulants/pairs?maxMultiplicity=100")).Numbers("sibling"));
    }

    [Fact]
    public async Task Events_that_two_datasets_share_are_counted_whatever_the_files_look_like()
    {
        async Task<string> WarningsAsync(params byte[][] files)
        {
            var ids = await Task.WhenAll(files.Select(async (file, index) => (JsonNode)(await Api.ImportAsync(file, $"?name=part{index}")).Id()));
            var request = new JsonObject { ["datasetIds"] = new JsonArray(ids) };
            return (await Api.FinishAsync(await Api.PostAsync("analyses", request.ToJsonString()))).Warnings();
        }

        static byte[] Events(int first, int count) => Table(Enumerable.Range(first, count).Select(number => (number, 10)));
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Events(0, 500));
        }

        Assert.Contains("Dataset 'part1': 500 events are repeated from an earlier dataset", await WarningsAsync(Events(0, 500), packed.ToArray()));
        Assert.Contains("Dataset 'part2': 70 events are repeated", await WarningsAsync(Events(0, 500), Events(1000, 100), Events(430, 500)));
        Assert.Equal("", await WarningsAsync(Events(0, 500), Events(500, 500)));
    }

    [Fact]
    public async Task Empty_bins_are_called_out_for_an_observable_and_for_one_result()
    {
        var analysis = await service.AnalyzeAsync("""
            {"observables": [{"name": "MeV", "variable": "q", "axes": [{"bins": 5, "min": 100, "max": 500}]}, {"name": "triplets", "variable": "ghpAverage"}]}
            """);

        var warnings = (await Api.ReadAsync(analysis)).Warnings();

        Assert.Contains("'MeV': Every bin is empty", warnings);
        Assert.DoesNotContain("'triplets': Every", warnings);
        Assert.Contains("Every bin of this result is empty", (await Api.ReadAsync($"{analysis}/cumulants/triplets?maxMultiplicity=2")).Warnings());
        Assert.Equal("", (await Api.ReadAsync($"{analysis}/cumulants/triplets")).Warnings());
    }

    [LongFact]
    public async Task A_datasets_warning_reaches_its_analysis_and_every_export_as_text()
    {
        const string Name = "=1+1, \"a\"; =2 </desc> END YODA";
        const string Words = "marks unassigned tracks";
        var file = Encoding.ASCII.GetBytes($"{Encoding.ASCII.GetString(PeakEvents.File)}-1,0.1,0.2,0.3,1,5\n");
        var dataset = await Api.ImportAsync(file, $"?name={Uri.EscapeDataString(Name)}");
        var analysis = $"analyses/{(await Api.AnalyzeAsync(dataset.Id(), PeakEvents.Spec)).Id()}";
        Assert.Equal(HttpStatusCode.NoContent, (await Api.DeleteAsync($"datasets/{dataset.Id()}")).Status);

        var warning = (string)Assert.Single((await Api.ReadAsync(analysis)).List("warnings"), each => $"{each}".Contains(Words, StringComparison.Ordinal))!;

        Assert.Equal($"Dataset '{Name}': {dataset.Warnings()}", warning);
        string[] results = ["cumulants/pairs?", "densities/pairs?", "fits/pairs?", "radii/pairs?", "cumulants/3D?projection=out&", "factors?"];
        await Assert.AllAsync(results[..^1], async result =>
            Assert.Contains(warning, (await Api.ReadAsync($"{analysis}/{result}format=json")).List("analysisWarnings").Select(each => (string)each!)));
        await Assert.AllAsync(results, async result =>
        {
            async Task<string> TextAsync(string format) => (await Api.GetAsync($"{analysis}/{result}format={format}")).Body;
            var rows = (await TextAsync("csv")).TrimEnd().Split(Environment.NewLine).Select(line => line.Split(',', ';')).ToList();
            Assert.Equal("warnings", rows[0][^1]);
            Assert.Matches($"^Warning: .*{Words}", rows[1][^1]);
            Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length));
            Assert.Matches($"name: '?\"?warning \\d.*{Words}", await TextAsync("hepdata"));
            Assert.Matches($"(?m)^Warning\\d: .*{Words}", await TextAsync("yoda"));
            Assert.Contains(Words, XElement.Parse(await TextAsync("svg")).Value);
        });
        await Assert.AllAsync(["csv", "hepdata", "yoda", "svg"], async format =>
        {
            using var zip = new ZipArchive(new MemoryStream((await Api.DownloadAsync($"{analysis}/radii/pairs/export?format={format}")).Content));
            Assert.All(zip.Entries, entry => Assert.True(new StreamReader(entry.Open()).ReadToEnd().Contains(Words, StringComparison.Ordinal), entry.Name));
        });
    }

    /// <summary>Independent pions, which depend only on their event's number.</summary>
    private static byte[] Table(IEnumerable<(int Number, int Tracks)> events)
    {
        var text = new StringBuilder("event,px,py,pz,charge\n");
        foreach (var (number, tracks) in events)
        {
            var random = new Random(number * 7919 + 1);
            for (var track = 0; track < tracks; track++)
            {
                text.Append(CultureInfo.InvariantCulture, $"{number},{random.NextDouble() - 0.5:F5},{random.NextDouble() - 0.5:F5},{random.NextDouble() - 0.5:F5},{1 - track % 2 * 2}\n");
            }
        }

        return Encoding.ASCII.GetBytes(text.ToString());
    }
}
