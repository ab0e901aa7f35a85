using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace FemtoService.Tests.Results;

public class FitTests(SharedService service)
{
    private Api Api => service.Api;

    [Fact]
    public async Task A_fit_recovers_its_truth_and_its_chi_square_follows_from_the_served_pulls()
    {
        var analysis = await service.Peaks;
        const string Range = "minMultiplicity=3&maxMultiplicity=3&slice=1";

        var fit = (await Api.PostAsync($"{analysis}/fits", """
            {"observable": "pairs", "model": "gaussian", "min": 0.03, "max": 0.5, "excludeMin": 0.31, "excludeMax": 0.36,
             "minMultiplicity": 3, "maxMultiplicity": 3, "slice": 1}
            """)).Expect(HttpStatusCode.OK);

        Assert.Equal(["lambda", "radius", "norm"], fit.List("parameters").Select(parameter => parameter.Text("name")));
        AssertNear(PeakEvents.Lambda, fit, "lambda");
        AssertNear(PeakEvents.Radius(3, 1), fit, "radius");
        int[] fitted = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 13, 14, 15];
        var k = await Api.ReadAsync($"{analysis}/cumulants/pairs?{Range}");
        double Pull(int bin) => ((double)k["normalized"]![bin]! - fit.Numbers("curve")[bin]) / (double)k["normalizedError"]![bin]!;
        Assert.Equal(fitted, Enumerable.Range(0, 20).Where(bin => (bool)fit["fitted"]![bin]!));
        Assert.Equal(fitted.Length - 3, fit.Whole("degreesOfFreedom"));
        var pulls = fit["pulls"]!.AsArray().Select(pull => (double?)pull).ToList();
        JsonAssert.Close([pulls.Sum(pull => pull * pull ?? 0)], [fit.Number("chiSquare")]);
        Assert.Equal(fitted, Enumerable.Range(0, 20).Where(bin => pulls[bin] is not null));

        // With hundreds of siblings in a bin, its own error is near the predicted one.
        Assert.All(fitted, bin => Assert.InRange(pulls[bin]!.Value / Pull(bin), 0.85, 1.15));
        Assert.Equal((false, "exact"), ((bool)fit["doubtful"]!, fit.Text("correction")));
        JsonAssert.Matches(fit, await Api.ReadAsync($"{analysis}/fits/pairs?{Range}&min=0.03&max=0.5&excludeMin=0.31&excludeMax=0.36"), "GET");
    }

    [Fact]
    public async Task One_request_gives_the_radius_in_each_range_and_slice_as_a_table_and_a_plot()
    {
        var route = $"{await service.Peaks}/radii/pairs?max=0.6";

        var items = (await Api.ReadAsync(route)).List("items");
        var csv = (await Api.GetAsync($"{route}&format=csv")).Body.TrimEnd().Split(Environment.NewLine);
        var plot = await Figure.ReadAsync(Api, $"{route}&format=svg");

        Assert.Equal([(2, 0), (2, 1), (3, 0), (3, 1)], items.Select(item => ((int)item.Number("meanMultiplicity"), (int)item.Whole("slice"))));
        Assert.All(items, item => AssertNear(PeakEvents.Radius((int)item.Whole("minMultiplicity"), (int)item.Whole("slice")), item, "radius"));
        Assert.StartsWith("minMultiplicity,maxMultiplicity,sliceMin,sliceMax,lambda,lambdaError,radius,radiusError,", csv[0]);
        Assert.StartsWith($"3,3,0,0.15,{items[2]["parameters"]![0]!["value"]},{items[2]["parameters"]![0]!["error"]},", csv[3]);
        Assert.Equal(4, plot.Frames.Count);
        Assert.Distinct(plot.Svg.Descendants().Attributes("id").Select(id => id.Value));
        Assert.All(["R (fm)", "λ", "kT = 0.15–0.5 GeV", "N = 3"], text => Assert.Contains(text, plot.Texts));
        Assert.Single((await Figure.ReadAsync(Api, $"{route}&format=svg&parameter=norm&against=slice")).Frames);
    }

    [Fact]
    public async Task Three_axes_give_three_radii_and_projections_of_the_data_and_the_curve()
    {
        var analysis = await service.Peaks;

        var fit = await Api.ReadAsync($"{analysis}/fits/3D?slice=1&minMultiplicity=3&within=0.1");

        // The truth is in Q, which differs from |q| in the comoving system only in the outward direction.
        AssertNear(PeakEvents.Radius(3, 1), fit, "radiusSide");
        AssertNear(PeakEvents.Radius(3, 1), fit, "radiusLong");
        var side = fit.List("projections")[1];
        var whole = await Api.ReadAsync($"{analysis}/cumulants/3D?slice=1&minMultiplicity=3");
        var projected = await Api.ReadAsync($"{analysis}/cumulants/3D?slice=1&minMultiplicity=3&projection=side&within=0.1");
        JsonAssert.Matches(projected["normalized"], side["normalized"], "K");
        int[] summed = [3 * 6, 3 * 6 + 1, 36 + 3 * 6, 36 + 3 * 6 + 1];
        var (curve, reference) = (fit.Numbers("curve"), whole.Numbers("reference"));
        JsonAssert.Close([summed.Sum(bin => curve[bin] * reference[bin]) / summed.Sum(bin => reference[bin])], [side.Numbers("curve")[3]]);
    }

    [Theory]
    [InlineData("hepdata", "yaml", false)]
    [InlineData("svg", "svg", false)]
    [InlineData("csv", "csv", true)]
    [InlineData("yoda", "yoda", true)]
    public async Task An_archive_holds_the_radii_each_curve_and_the_projections(string format, string extension, bool holdsAllBins)
    {
        var (content, _) = await Api.DownloadAsync($"{await service.Peaks}/radii/3D/export?ranges=2,3&format={format}");

        using var zip = new ZipArchive(new MemoryStream(content));
        var names = zip.Entries.Select(entry => entry.Name).ToList();
        Assert.Distinct(names);
        Assert.All(["02-3D-radii", "02-3D-N3-3-s1-fit-long", "02-3D-N2-3-side", "01-pairs-N2-3"], name => Assert.Contains($"{name}.{extension}", names));
        Assert.Equal(holdsAllBins, names.Contains($"02-3D-N2-3.{extension}"));
        using var curve = new StreamReader(zip.GetEntry($"02-3D-N3-3-s1-fit-long.{extension}")!.Open());
        Assert.Contains(format == "svg" ? "χ²/ndf" : "radiusLongError", await curve.ReadToEndAsync(TestContext.Current.CancellationToken));
    }

    [LongFact]
    public async Task Triplets_are_fitted_as_the_shape_cumulant_with_a_pair_term()
    {
        var sample = await Api.SimulateAsync("""{"model": "boseEinstein", "events": 20000, "meanMultiplicity": 20, "radius": 1.2, "seed": 1}""");
        var analysis = $"analyses/{(await Api.AnalyzeAsync(sample.Id())).Id()}";

        var fit = await Api.ReadAsync($"{analysis}/fits/triplets?max=0.6");

        var shape = await Api.ReadAsync($"{analysis}/cumulants/triplets?correction=shape");
        Assert.Equal(["lambda", "radius", "norm", "b"], fit.List("parameters").Select(parameter => parameter.Text("name")));
        Assert.Equal(("shape", "shape"), (fit.Text("correction"), shape.Text("correction")));
        JsonAssert.Matches(shape["normalized"], fit["normalized"], "K3");
        JsonAssert.Matches(shape["normalizedError"], fit["normalizedError"], "errors");
        JsonAssert.Matches(fit, await Api.ReadAsync($"{analysis}/fits/triplets?max=0.6&correction=shape"), "named");
        Assert.Contains("leak", (await Api.GetAsync($"{analysis}/radii/triplets?correction=exact")).ExpectFaultsIn("correction"));
        Assert.Equal(
            (await Api.ReadAsync($"{analysis}/cumulants/pairs")).Numbers("cumulant"),
            (await Api.ReadAsync($"{analysis}/cumulants/pairs?correction=shape")).Numbers("cumulant"),
            (a, b) => Math.Abs(a - b) <= 1e-12);
    }

    [Theory]
    [InlineData("fits", "gaussian", false)]
    [InlineData("radii", "gaussian", false)]
    [InlineData("fits", "exponential", true)]
    [InlineData("radii", "exponential", true)]
    public async Task A_doubtful_fit_is_marked_in_every_table_file_and_plot(string kind, string model, bool isDoubtful)
    {
        var range = kind == "fits" ? "minMultiplicity=2&maxMultiplicity=2" : "ranges=2";
        var route = $"{await service.Peaks}/{kind}/pairs?model={model}&slice=1&{range}";
        async Task<string> TextAsync(string format) => (await Api.GetAsync($"{route}&format={format}")).Body;

        var json = await Api.ReadAsync(route);

        var csv = (await TextAsync("csv")).Split(Environment.NewLine)[..2].Select(line => line.Split(',')).ToList();
        Assert.Equal(isDoubtful, (bool)(json["items"]?[0] ?? json)["doubtful"]!);
        Assert.Equal(isDoubtful ? "1" : "0", csv[1][Array.IndexOf(csv[0], "doubtful")]);
        await Assert.AllAsync(["csv", "hepdata", "yoda", "svg"], async format =>
            Assert.Equal(isDoubtful, Regex.IsMatch(await TextAsync(format), "Doubtful fit.*probably does not describe")));
    }

    [Fact]
    public async Task A_fit_that_fails_says_why_and_gives_no_numbers()
    {
        var analysis = await service.Peaks;

        var fewBins = (await Api.PostAsync($"{analysis}/fits", """{"observable": "pairs", "max": 0.09}""")).ExpectProblem(HttpStatusCode.UnprocessableEntity);
        var noPeak = (await Api.GetAsync($"{analysis}/fits/pairs?min=0.42&minMultiplicity=3&model=levy")).ExpectProblem(HttpStatusCode.UnprocessableEntity);
        var table = await Api.ReadAsync($"analyses/{service.DefaultAnalysis.Id()}/radii/triplets?ranges=2,3-");

        Assert.Contains("3 parameters, and only 3 of the 3 bins", fewBins.Text("detail"));
        Assert.Matches("did not converge|do not determine", noPeak.Text("detail"));
        var (failed, fitted) = (table.List("items")[0], table.List("items")[1]);
        Assert.Equal((null, null, null), (failed["parameters"], failed["chiSquare"], fitted["error"]));
        Assert.Contains("only 0 of the 25 bins", failed.Text("error"));
    }

    [Theory]
    [InlineData("""{}""", "observable")]
    [InlineData("""{"observable": "nothing"}""", "observable")]
    [InlineData("""{"observable": "eta"}""", "observable")]
    [InlineData("""{"observable": "pairs", "model": "cauchy", "min": 0.5, "max": 0.1}""", "model", "max")]
    [InlineData("""{"observable": "pairs", "min": 2}""", "min")]
    [InlineData("""{"observable": "pairs", "excludeMin": 0.2}""", "excludeMax")]
    [InlineData("""{"observable": "pairs", "slice": 2}""", "slice")]
    [InlineData("""{"observable": "pairs", "within": 0.1}""", "within")]
    [InlineData("""{"observable": "pairs", "minMultiplicity": 50}""", "minMultiplicity")]
    [InlineData("""{"observable": "flat", "coulomb": "gamow"}""", "coulomb")]
    [InlineData("""{"observable": "flat", "coulomb": "gamow", "fix": "alpha:1"}""", "coulomb", "fix")]
    public async Task A_bad_fit_request_names_its_fields(string request, params string[] fields) =>
        (await Api.PostAsync($"{await service.Peaks}/fits", request)).ExpectFaultsIn(fields);

    [Theory]
    [InlineData("radii/pairs?ranges=2-3,3", "ranges")]
    [InlineData("radii/pairs?ranges=2,9-", "ranges")]
    [InlineData("radii/pairs?parameter=alpha", "parameter")]
    [InlineData("fits/pairs?projection=out", "projection")]
    public async Task A_bad_query_names_its_field(string route, string field) => (await Api.GetAsync($"{await service.Peaks}/{route}")).ExpectFaultsIn(field);

    [Fact]
    public async Task A_buffer_cannot_be_fitted()
    {
        var analysis = await service.AnalyzeAsync("""{"mixing": {"scheme": "buffer"}}""");

        Assert.Contains("ring mixing", (await Api.GetAsync($"{analysis}/fits/pairs")).ExpectFaultsIn("observable"));
    }

    private static void AssertNear(double truth, JsonNode fit, string name)
    {
        var parameter = fit.List("parameters").Single(each => each.Text("name") == name);
        Assert.InRange(parameter.Number("error"), 0, 0.12 * truth);
        Assert.InRange((parameter.Number("value") - truth) / parameter.Number("error"), -4, 4);
    }
}
