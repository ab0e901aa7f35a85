using System.Text;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Results;

/// <summary>Reads ROOT files back with jsroot, which decodes histograms and graphs by the file's own StreamerInfo.</summary>
public class RootExportTests(SharedService service)
{
    private Api Api => service.Api;

    [Fact]
    public async Task Each_slice_has_C_K_kappa_their_parts_and_the_covariance()
    {
        var route = $"{await service.Peaks}/cumulants/pairs";

        var file = await ReadAsync($"{route}?format=root");

        var (k, covariance) = (await Api.ReadAsync($"{route}?slice=1"), await Api.ReadAsync($"{route}/covariance?slice=1"));
        AssertHolds(file["normalized_s1"]!, "TH1D", k.Numbers("normalized"), k.Numbers("normalizedError"));
        AssertHolds(file["correlation_s1"]!, "TH1D", k.Numbers("normalized").Select(value => 1 + value), k.Numbers("normalizedError"));
        AssertHolds(file["cumulant_s1"]!, "TH1D", k.Numbers("cumulant"), k.Numbers("cumulantError"));
        AssertHolds(file["siblingCounts_s1"]!, "TH1D", k.Numbers("siblingCounts"), k.Numbers("siblingCounts").Select(Math.Sqrt));
        Assert.All(["sibling", "mixed", "reference"], part => AssertHolds(file[$"{part}_s1"]!, "TH1D", k.Numbers(part), new double[20]));
        AssertHolds(file["covariance_s1"]!, "TH2D", covariance.List("normalized").SelectMany(Numbers), new double[400]);
        Assert.Equal(40 * 40, file["covariance"]!.List("values").Length);
        JsonAssert.Close(Numbers(k["edges"]![1]!), Numbers(file["correlation_s1"]!["edges"]![0]!));
        Assert.Equal(("C, k_{T} = 0.15-0.5 GeV", "Q (GeV)"), (file["correlation_s1"]!.Text("title"), (string)file["correlation_s1"]!["axisTitles"]![0]!));
    }

    [Theory]
    [InlineData("qOutSideLong", """{"bins": 3, "max": 0.9}, {"edges": [0, 0.1, 0.5, 1, 900, 1000]}, {"bins": 2, "max": 1}""", "TH3D")]
    [InlineData("rapidityPlane", """{"edges": [-30, -20, 0, 1]}, {"bins": 4, "min": -2, "max": 2}""", "TH2D")]
    public async Task Several_axes_keep_their_order_and_a_bin_without_a_value_is_zero_and_marked(string variable, string axes, string type)
    {
        var route = $"{await service.AnalyzeAsync($$"""{"observables": [{"name": "x", "variable": "{{variable}}", "axes": [{{axes}}]}]}""")}/cumulants/x";

        var (file, k) = (await ReadAsync($"{route}?format=root"), await Api.ReadAsync(route));

        var values = k.List("normalized").Select(value => (double?)value).ToList();
        Assert.Contains(null, values);
        AssertHolds(file["correlation"]!, type, values.Select(value => 1 + value ?? 0), k.List("normalizedError").Select(error => (double?)error ?? 0));
        Assert.Equal(values.Select(value => value is null ? 0.0 : 1), file["hasValue"]!.Numbers("values"));
        JsonAssert.Matches(k["edges"], file["correlation"]!["edges"], "edges");
    }

    [Fact]
    public async Task Radii_are_graphs_at_their_measured_means_with_each_kind_of_error()
    {
        var route = $"{await service.Peaks}/radii/pairs?max=0.6&vary=range:max=0.45";

        var (file, items) = (await ReadAsync($"{route}&format=root"), (await Api.ReadAsync(route)).List("items"));

        Assert.All(
            new (string Name, string X, JsonNode[] Rows)[]
            {
                ("radius_vs_mT_r1", "meanMt", items[2..]),
                ("radius_vs_multiplicity_s1", "meanMultiplicity", [items[1], items[3]]),
            },
            graph =>
            {
                IEnumerable<double> Radius(string field) => graph.Rows.Select(row => row["parameters"]![1]!.Number(field));
                AssertHolds(file[graph.Name]!, "TGraphErrors", Radius("value"), Radius("error"));
                AssertHolds(file[$"{graph.Name}_sys"]!, "TGraphErrors", Radius("value"), Radius("systematicError"));
                AssertHolds(file[$"{graph.Name}_sys1_range"]!, "TGraphErrors", Radius("value"), Radius("systematicError"));
                Assert.Equal(graph.Rows.Select(row => row.Number(graph.X)), file[graph.Name]!.Numbers("x"));
            });
        Assert.Equal("N = 3;m_{T} (GeV);R (fm)", file["radius_vs_mT_r1"]!.Text("title"));
    }

    [Fact]
    public async Task A_whole_analysis_is_one_file_with_a_directory_for_each_result_and_fit()
    {
        var peaks = await service.Peaks;
        var route = $"{peaks}/radii/pairs/export?format=root&max=0.6";

        var file = await ReadAsync(route);

        var fit = await Api.ReadAsync($"{peaks}/fits/pairs?max=0.6&minMultiplicity=3&slice=1");
        var factors = (await Api.ReadAsync($"{peaks}/factors")).List("items");
        AssertHolds(file["01-pairs-N3-3-s1-fit/correlationCurve"]!, "TH1D", fit.Numbers("curve").Select(k => 1 + k), new double[20]);
        AssertHolds(file["factors/f2"]!, "TH1D", factors.Select(n => n.Number("f2")), factors.Select(n => n.Number("f2Error")));
        Assert.All(["01-pairs-radii/radius_vs_kT_r0", "02-3D-N2-3/correlation_s0", "02-3D-N2-3-out/covariance_s1"], path => Assert.NotNull(file[path]));
        Assert.Equal("Peaks <b>", JsonNode.Parse(file["analysis"]!.Text("text"))!.Text("name"));
        Assert.Equal((await Api.DownloadAsync(route)).Content, (await Api.DownloadAsync(route)).Content);
    }

    [Fact]
    public async Task Warnings_cuts_and_systematic_errors_are_in_the_file()
    {
        var analysis = await service.AnalyzeAsync("""
            {"mixing": {"minEvents": 100, "depth": 2}, "particles": {"pt": {"min": 0.1}},
             "observables": [{"name": "pairs", "variable": "q", "axes": [{"bins": 4, "max": 1}]}],
             "variations": [{"name": "low pT", "change": {"particles": {"pt": {"min": 0.2}}}}]}
            """);

        var (file, k) = (await ReadAsync($"{analysis}/cumulants/pairs?format=root"), await Api.ReadAsync($"{analysis}/cumulants/pairs"));

        AssertHolds(file["normalized_sys1_low_pT"]!, "TH1D", k.Numbers("normalized"), k["systematics"]!.Numbers("total"));
        Assert.Contains((string)k["analysisWarnings"]![0]!, file["warnings"]!.Text("text"));
        Assert.EndsWith("(has warnings)", file["correlation"]!.Text("title"));
        Assert.Equal("pT ≥ 0.1 GeV", JsonNode.Parse(file["about"]!.Text("text"))!["cuts"]!.Text("particles"));
    }

    [Fact]
    public async Task Every_histogram_says_how_many_of_its_zeros_stand_for_nothing()
    {
        var analysis = await service.AnalyzeAsync("""
            {"observables": [{"name": "x", "variable": "q", "axes": [{"bins": 100, "max": 0.05}]}]}
            """);

        var (file, factors) = (await ReadAsync($"{analysis}/cumulants/x?format=root"), await ReadAsync($"{analysis}/factors?format=root"));

        var k = await Api.ReadAsync($"{analysis}/cumulants/x");
        var (noValue, noError) = (k.List("normalized").Count(value => value is null), k.List("normalizedError").Count(error => error is null));
        Assert.StartsWith($"C (bins without a value: {noValue}, without an error: {noError - noValue})", file["correlation"]!.Text("title"));
        Assert.DoesNotContain("without", file["sibling"]!.Text("title"));
        var covariance = (await Api.ReadAsync($"{analysis}/cumulants/x/covariance")).List("normalized").SelectMany(row => row.AsArray());
        Assert.Equal(covariance.Select(value => value is null ? 0.0 : 1), file["covariance_hasValue"]!.Numbers("values"));
        var withF3 = (await Api.ReadAsync($"{analysis}/factors")).List("items").Where(n => n["f3"] is not null).Select(n => n.Number("multiplicity"));
        var marked = Numbers(factors["f3"]!["edges"]![0]!).Zip(factors["f3_hasValue"]!.Numbers("values")).Where(bin => bin.Second == 1);
        Assert.Equal(withF3, marked.Select(bin => bin.First + 0.5));
    }

    [Theory]
    [InlineData("cumulants/pairs", "correlation")]
    [InlineData("radii/pairs", "radius_vs_multiplicity")]
    public async Task A_single_result_has_the_spec_and_its_titles_point_to_the_warnings(string route, string name)
    {
        var file = await ReadAsync($"analyses/{service.DefaultAnalysis.Id()}/{route}?format=root");

        var spec = service.DefaultAnalysis["spec"]!.DeepClone().AsObject();
        Assert.All(["name", "datasetIds", "variations"], field => Assert.True(spec.Remove(field)));
        JsonAssert.Matches(spec, JsonNode.Parse(file["spec"]!.Text("text")), "spec");
        Assert.Contains("(has warnings)", file[name]!.Text("title"));
    }

    [Fact]
    public async Task A_datasets_distributions_keep_their_outliers_and_other_formats_are_refused()
    {
        var route = $"datasets/{await service.WithColumns}/distributions";

        var (file, items) = (await ReadAsync($"{route}?format=root"), (await Api.ReadAsync(route)).List("items"));

        Assert.Contains(items, each => each.Whole("above") > 0);
        Assert.All(items, each =>
        {
            var (stored, counts) = (file[$"{((bool)each["isOfTracks"]! ? "tracks" : "events")}/{each["name"]}"]!, each.Numbers("counts"));
            AssertHolds(stored, "TH1D", counts, counts.Select(Math.Sqrt));
            Assert.Equal([each.Number("below"), each.Number("above")], stored.Numbers("outside"));
            Assert.Equal(counts.Sum() + stored.Numbers("outside").Sum(), stored.Number("entries"));
            JsonAssert.Close(each.Numbers("edges"), Numbers(stored["edges"]![0]!));
        });
        Assert.Contains("json or root", (await Api.GetAsync($"{route}?format=csv")).ExpectFaultsIn("format"));
    }

    [Fact]
    public async Task Columns_with_the_same_safe_name_keep_a_histogram_each()
    {
        var csv = "event,px,py,pz,charge,a.b,a b\n1,0.1,0.2,0.3,1,5,70\n1,0.2,0.1,0.3,-1,5,70\n";
        var dataset = await Api.ImportAsync(Encoding.ASCII.GetBytes(csv), "?trackColumns=a.b,a b");

        var file = await ReadAsync($"datasets/{dataset.Id()}/distributions?format=root");

        Assert.Equal(("a.b", "a b"), ((string)file["tracks/a_b"]!["axisTitles"]![0]!, (string)file["tracks/a_b_2"]!["axisTitles"]![0]!));
    }

    // Its contents take more than one compressed block.
    [LongFact]
    public async Task A_large_covariance_is_whole()
    {
        var analysis = await service.AnalyzeAsync("""{"observables": [{"name": "x", "variable": "q", "axes": [{"bins": 800, "max": 1}]}]}""");
        var route = $"{analysis}/cumulants/x/covariance";

        var file = await ReadAsync($"{route}?format=root");

        var rows = (await Api.ReadAsync(route)).List("normalized");
        Assert.Equal(rows.SelectMany(row => row.AsArray().Select(value => (double?)value ?? 0)), file["covariance"]!.Numbers("values"));
    }

    private static IEnumerable<double> Numbers(JsonNode list) => list.AsArray().Select(value => (double)value!);

    private static void AssertHolds(JsonNode stored, string type, IEnumerable<double> values, IEnumerable<double> errors)
    {
        Assert.Equal(type, stored.Text("type"));
        Assert.Equal(values, stored.Numbers("values"));
        JsonAssert.Close(errors, stored.Numbers("errors"));
    }

    private async Task<JsonNode> ReadAsync(string route)
    {
        var reader = Path.Combine(Repository.Root, "tools", "jsroot");
        Shell.Require(Directory.Exists(Path.Combine(reader, "node_modules", "jsroot")), "Run 'npm ci' in tools/jsroot.");
        using var folder = new TemporaryFolder();
        var (content, name) = await Api.DownloadAsync(route);
        var path = Path.Combine(folder.Path, name);
        await File.WriteAllBytesAsync(path, content, TestContext.Current.CancellationToken);

        var read = JsonNode.Parse(Shell.Run("node", Path.Combine(reader, "read.mjs"), path))!;

        Assert.Equal(("root", ".root"), (Encoding.ASCII.GetString(content, 0, 4), Path.GetExtension(name)));
        Assert.Superset(
            new HashSet<string> { "TH1D", "TH2D", "TH3D", "TAxis", "TGraphErrors" }, read.List("classes").Select(each => (string)each!).ToHashSet());
        return read["objects"]!;
    }
}
