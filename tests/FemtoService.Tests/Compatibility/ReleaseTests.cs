using System.Text.Json.Nodes;
using FemtoService.Settings;

namespace FemtoService.Tests.Compatibility;

/// <summary>Holds this version to each record in releases/. The libraries' public members are left to .ci/compatibility.</summary>
public class ReleaseTests(SharedService service)
{
    private static readonly string Records = Path.Combine(Repository.Root, "releases");

    public static TheoryData<string> Releases => new(Directory.GetDirectories(Records).Select(folder => Path.GetFileName(folder)));

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Every_released_route_and_field_is_unchanged(string release) =>
        Assert.Empty(new OpenApiBreaks(JsonNode.Parse(Record(release, "openapi.json"))!, await service.Api.ReadAsync("/swagger/v1/swagger.json")).All);

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Every_released_command_and_flag_is_unchanged(string release)
    {
        var femto = new Femto(Path.GetTempPath(), service.Api.Site);
        var helps = Record(release, "femto.txt").Split("$ femto")[1..];

        Assert.NotEmpty(helps);
        foreach (var released in helps)
        {
            var now = await femto.RunAsync($"{released.Split('\n')[0]} --help".Trim());
            Assert.Empty(HelpBreaks.Between(released, now.Output));
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Every_released_setting_is_still_known(string release)
    {
        // The service accepts exactly the names of these properties.
        static Type? TypeOf(string setting) => setting.Split(':').Skip(1)
            .Aggregate((Type?)typeof(FemtoSettings), (section, name) => section?.GetProperty(name)?.PropertyType);

        Assert.All(Record(release, "settings.txt").TrimEnd().Split('\n'), setting => Assert.NotNull(TypeOf(setting)));
        Assert.Null(TypeOf("Femto:Limits:Unknown"));
    }

    [Theory]
    [InlineData("/api/v1/analyses/{id}/factors\"", "/api/v1/analyses/{id}/moments\"", "/factors is gone")]
    [InlineData("\"normalizedError\"", "\"normalizedErr\"", "normalizedError is gone")]
    [InlineData("\"name\": \"rebin\"", "\"name\": \"merge\"", "rebin is gone")]
    [InlineData("\"name\": \"rebin\"", "\"required\": true, \"name\": \"rebin\"", "rebin.required is new")]
    [InlineData("\"multinomial\"", "\"other\"", "multinomial is gone")]
    [InlineData("\"int64\"", "\"int32\"", "format was \"int64\"")]
    [InlineData("\"MixingSpec\": {", "\"MixingSpec\": {\"required\": [\"depth\"], ", "MixingSpec.required.depth is new")]
    [InlineData("\"text/csv\"", "\"text/other\"", "text/csv is gone")]
    public void A_break_of_the_API_is_found(string text, string replacement, string expected)
    {
        var released = Record(Releases.First().Data, "openapi.json");

        var breaks = new OpenApiBreaks(JsonNode.Parse(released)!, JsonNode.Parse(released.Replace(text, replacement))!).All;

        Assert.Contains(breaks, found => found.Contains(expected));
    }

    [Theory]
    [InlineData("-o, --output <folder>", "--output <folder>", "-o")]
    [InlineData("--no-wait ", "--no-wait <seconds> ", "--no-wait")]
    [InlineData("[json, csv]", "[json]", "--format csv")]
    [InlineData("femto run [<files>...]", "femto run <files>...", "femto run [<files>...] [options]")]
    public void A_break_of_the_command_line_is_found(string text, string replacement, string expected)
    {
        const string Help = """
            Usage:
              femto run [<files>...] [options]

            Options:
              -o, --output <folder>  Where to save
              --format <choices>     What to save [json, csv]
              --no-wait              Do not wait
            """;

        Assert.Equal([expected], HelpBreaks.Between(Help, Help.Replace(text, replacement)));
    }

    private static string Record(string release, string file) => File.ReadAllText(Path.Combine(Records, release, file));
}
