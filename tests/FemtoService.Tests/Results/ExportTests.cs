using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace FemtoService.Tests.Results;

public class ExportTests(SharedService service)
{
    private const string Hostile = "=1+1 \"a\": 'b' #c\r\nEND YODA x\n--- </text><script>&\u0001\u0085\u2028\uFFFF _{d} ../😀";

    // The first bins are empty, which gives every kind of missing value, and the edges need exponents.
    private const string Spec = """
        {
          "observables": [
            {"name": "+- a.b", "variable": "q", "axes": [{"edges": [0, 1e-7, 0.001, 0.02, 0.3, 1]}]},
            {"name": "+- a b", "variable": "ghpMax", "axes": [{"bins": 20, "max": 0.4}]},
            {"name": "plane", "variable": "rapidityPlane", "axes": [{"bins": 2, "min": -1, "max": 1}, {"edges": [-1, 0, 0.2, 1]}]},
            {"name": "no", "variable": "pt"}
          ],
          "classes": [{"min": 2, "max": 6}, {"min": 7}, {"min": 7, "max": 500}, {"min": 501}]
        }
        """;

    [Theory]
    [InlineData("cumulants/+- a.b?minMultiplicity=4&maxMultiplicity=9")]
    [InlineData("cumulants/+- a b?rebin=2&correction=poisson")]
    [InlineData("cumulants/plane?errors=poisson")]
    [InlineData("densities/no?rebin=3")]
    public async Task CSV_holds_the_numbers_of_the_JSON_exactly(string result)
    {
        var route = $"{await AnalyzeAsync()}/{result}";
        var (json, reply) = (await service.Api.ReadAsync(route), await service.Api.GetAsync($"{route}&format=csv"));

        var rows = reply.Body.TrimEnd().Split(Environment.NewLine).Select(line => line.Split(',')).ToList();
        double?[] Column(string name) => [.. rows.Skip(1).Select(row => Number(row[Array.IndexOf(rows[0], name)]))];
        string[] others = ["edges", "axes", "within", "warnings", "analysisWarnings", "partlyMixedTerms", "eventClasses"];
        var lists = json.AsObject().Where(field => field.Value is JsonArray && !others.Contains(field.Key)).ToList();
        Assert.Equal("text/csv", reply.ContentType);
        Assert.InRange(lists.Count, 3, 9);
        Assert.All(lists, field => Assert.Equal(Cells(json, field.Key), Column(field.Key)));
        Assert.All(Column("events"), events => Assert.Equal(json.Whole("events"), events));
        var edges = json.List("edges")[^1].AsArray().Select(edge => (double?)edge).ToArray();
        Assert.Equal(edges[1..], Column(json.List("edges").Length == 1 ? "high" : "high2")[..(edges.Length - 1)]);
    }

    [Fact]
    public async Task YODA_has_flow_rows_signed_errors_and_the_first_axis_fastest()
    {
        var analysis = await AnalyzeAsync();
        var (line, plane) = (await service.Api.ReadAsync($"{analysis}/cumulants/+- a b?maxMultiplicity=6"),
            await service.Api.ReadAsync($"{analysis}/cumulants/plane?maxMultiplicity=6"));
        async Task<(string[] Head, double?[][] Rows)> BlockAsync(string name)
        {
            var text = (await service.Api.GetAsync($"{analysis}/cumulants/{name}?maxMultiplicity=6&format=yoda")).Body;
            Assert.Equal((2, 2), (Regex.Count(text, "BEGIN"), Regex.Count(text, "END")));
            var lines = text.Split("\nEND ")[0].Split('\n');
            var start = Array.FindIndex(lines, each => each.StartsWith("# value", StringComparison.Ordinal)) + 1;
            return (lines[..start], [.. lines[start..].Select(row => row.Split('\t').Select(Number).ToArray())]);
        }

        double?[] none = [null, null, null];
        double?[][] Expected(JsonNode json) => [.. Cells(json, "normalized").Zip(Cells(json, "normalizedError"), (k, error) => new[] { k, -error, error })];

        var (head, rows) = await BlockAsync("+- a b");
        Assert.Matches(@"^BEGIN YODA_ESTIMATE1D_V3 /\S+/normalized$", head[0]);
        Assert.StartsWith(Hostile, (string)Parse(string.Join('\n', head[1..Array.IndexOf(head, "---")]))[0]["Title"]!);
        Assert.Equal([none, .. Expected(line), none], rows);
        Assert.Contains("\n0\t---\t---\n", (await service.Api.GetAsync($"{analysis}/densities/no?format=yoda")).Body);
        var (k, grid) = (Expected(plane), (await BlockAsync("plane")).Rows.Chunk(4).ToList());
        Assert.Equal(5, grid.Count);
        Assert.All([0, 1, 2], y => Assert.Equal([none, k[y], k[3 + y], none], grid[y + 1]));
    }

    [Fact]
    public async Task HEPData_marks_a_missing_bin_with_a_dash_and_writes_numbers_that_YAML_1_1_reads()
    {
        var route = $"{await AnalyzeAsync()}/cumulants/+- a.b";
        var (json, text) = (await service.Api.ReadAsync(route), (await service.Api.GetAsync($"{route}?format=hepdata")).Body);

        var table = Assert.Single(Parse(text));
        var expected = Cells(json, "normalized").Zip(Cells(json, "normalizedError"), (value, error) => (value, error) switch
        {
            (null, _) => new JsonObject { ["value"] = "-" },
            (_, null) => new JsonObject { ["value"] = value },
            _ => new JsonObject { ["value"] = value, ["errors"] = new JsonArray(new JsonObject { ["symerror"] = error, ["label"] = "stat" }) },
        });
        Assert.Contains("- value: '-'\n", text);
        Assert.Equal(["independent_variables", "dependent_variables"], table.AsObject().Select(field => field.Key));
        Assert.Equal(expected.Select(bin => bin.ToJsonString()), table.List("dependent_variables")[0].List("values").Select(bin => bin.ToJsonString()));
        Assert.Equal("""{"name":"Q","units":"GeV"}""", table.List("independent_variables")[0]["header"]!.ToJsonString());
        Assert.Equal(1e-7, table.List("independent_variables")[0].List("values")[0].Number("high"));
    }

    [Fact]
    public async Task The_submission_names_each_table_once_and_nothing_else_is_in_the_archive()
    {
        var analysis = await AnalyzeAsync();
        var (bytes, disposition) = await service.Api.DownloadAsync($"{analysis}/export");
        using var zip = new ZipArchive(new MemoryStream(bytes));

        var documents = Parse(new StreamReader(zip.GetEntry("submission.yaml")!.Open()).ReadToEnd());
        string[] named = ["submission.yaml", documents[0].List("additional_resources")[0].Text("location"), .. documents[1..].Select(d => d.Text("data_file"))];
        Assert.Equal(named.Order(), zip.Entries.Select(entry => entry.FullName).Order());
        Assert.Equal(4 * 3 + 3 * 3 + 1, documents[1..].Select(table => table.Text("name").ToUpperInvariant()).Distinct().Count());
        Assert.All(named.Append(disposition), name => Assert.Matches(@"^[A-Za-z0-9][A-Za-z0-9_+-]{1,63}\.\w+$", name));
        Assert.StartsWith(Hostile, documents[0].Text("comment"));
        Assert.Equal(
            (await service.Api.GetAsync($"{analysis}/cumulants/+- a b?minMultiplicity=7&format=hepdata")).Body,
            new StreamReader(zip.GetEntry("02-+-_a_b-N7-23.yaml")!.Open()).ReadToEnd());
        Assert.Equal(bytes, (await service.Api.DownloadAsync($"{analysis}/export")).Content);
    }

    [Theory]
    [InlineData(false, 22)]
    [InlineData(true, 20)]
    public async Task The_submission_passes_HEPDatas_own_schemas(bool withFits, int tables)
    {
        var schemas = Environment.GetEnvironmentVariable("FEMTO_HEPDATA_SCHEMAS");
        Assert.SkipWhen(schemas is null, "FEMTO_HEPDATA_SCHEMAS does not name the folder schemas/1.1.1 of hepdata-validator.");
        using var folder = new TemporaryFolder();
        var route = withFits ? $"{await service.Peaks}/radii/3D/export" : $"{await AnalyzeAsync()}/export";
        ZipFile.ExtractToDirectory(new MemoryStream((await service.Api.DownloadAsync(route)).Content), folder.Path);

        var checkedTables = Shell.Run("python3", "-c", """
            import json, pathlib, sys, jsonschema, referencing, yaml
            schemas, folder = map(pathlib.Path, sys.argv[1:])
            def load(uri): return json.loads((schemas / uri.split("/")[-1]).read_text())
            registry = referencing.Registry(retrieve=lambda uri: referencing.Resource.from_contents(load(uri)))
            def check(document, kind): jsonschema.validate(document, load(f"{kind}_schema.json"), registry=registry)
            about, *tables = yaml.safe_load_all((folder / "submission.yaml").read_bytes())
            check(about, "additional_info")
            for table in tables:
                check(table, "submission")
                check(yaml.safe_load((folder / table["data_file"]).read_bytes()), "data")
            print(len(tables))
            """, schemas, folder.Path);

        Assert.Equal($"{tables}", checkedTables.Trim());
    }

    [Fact]
    public async Task The_factors_keep_their_N_where_some_N_do_not_occur()
    {
        var route = $"analyses/{service.DefaultAnalysis.Id()}/factors";
        var items = (await service.Api.ReadAsync(route)).List("items");

        var csv = (await service.Api.GetAsync($"{route}?format=csv")).Body.TrimEnd().Split(Environment.NewLine).Select(line => line.Split(',')).ToList();
        var yoda = (await service.Api.GetAsync($"{route}?format=yoda")).Body.Split("\nEND ")[0].Split('\n');

        Assert.Equal(["multiplicity", "f2", "f2Error"], csv[0][..3]);
        Assert.Equal(items.Select(n => ((double?)n["multiplicity"], (double?)n["f2"])), csv.Skip(1).Select(row => (Number(row[0]), Number(row[1]))));
        var edges = JsonNode.Parse(yoda.Single(line => line.StartsWith("Edges", StringComparison.Ordinal))[10..])!.AsArray().Select(e => (double)e!).ToList();
        Assert.True(edges.Count > items.Length + 1);
        Assert.All(items, n => Assert.Equal((double?)n["f2"],
            Number(yoda[^(edges.Count + 1)..][edges.IndexOf(n.Number("multiplicity") + 0.5)].Split('\t')[0])));
    }

    [Fact]
    public async Task An_export_is_refused_as_its_JSON_would_be()
    {
        var route = $"analyses/{service.DefaultAnalysis.Id()}";

        Assert.Contains("hepdata", (await service.Api.GetAsync($"{route}/cumulants/pairs?format=pdf")).ExpectFaultsIn("format"));
        (await service.Api.GetAsync($"{route}/cumulants/pairs?format=csv&maxMultiplicity=12")).ExpectFaultsIn("maxMultiplicity");
        (await service.Api.GetAsync($"{route}/cumulants/pairs/covariance?format=csv&errors=poisson")).ExpectFaultsIn("errors");
        (await service.Api.GetAsync($"analyses/{Guid.Empty}/export")).ExpectProblem(HttpStatusCode.NotFound);
    }

    private static double?[] Cells(JsonNode json, string field) => [.. json[field]!.AsArray().Select(value => (double?)value)];

    private static double? Number(string text) => text is "" or "nan" or "---" ? null : double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>With the types that YAML 1.1 gives.</summary>
    private static JsonNode[] Parse(string yaml)
    {
        static JsonNode Convert(YamlNode node) => node switch
        {
            YamlMappingNode map => new JsonObject(map.Select(entry => KeyValuePair.Create($"{entry.Key}", (JsonNode?)Convert(entry.Value)))),
            YamlSequenceNode list => new JsonArray([.. list.Select(Convert)]),
            YamlScalarNode { Style: ScalarStyle.Plain, Value: { } text } when Regex.IsMatch(text, @"^-?\d+(\.\d+(e[-+]\d+)?)?$") => Number(text)!.Value,
            _ => ((YamlScalarNode)node).Value!,
        };

        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        return [.. stream.Documents.Select(document => Convert(document.RootNode))];
    }

    private Task<string> AnalyzeAsync()
    {
        var spec = JsonNode.Parse(Spec)!;
        spec["name"] = Hostile;
        return service.AnalyzeAsync(spec.ToJsonString());
    }
}
