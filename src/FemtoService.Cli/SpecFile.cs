using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace FemtoService.Cli;

/// <summary>Reads a spec in YAML, of which JSON is a part. Checking it is left to the service.</summary>
internal sealed class SpecFile
{
    // An alias can refer to itself, or multiply a few lines into billions of values.
    private const int MaxValues = 1_000_000;
    private const int MaxDepth = 32;

    private int _values;

    /// <param name="path">The file, or "-" for standard input.</param>
    public static JsonObject Read(string path)
    {
        if (path != "-" && !File.Exists(path))
        {
            throw new Failure(ExitCode.BadRequest, $"There is no file {path}.");
        }

        var stream = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
        using var text = new StreamReader(stream, new UTF8Encoding(true, throwOnInvalidBytes: true));
        try
        {
            var yaml = new YamlStream();
            yaml.Load(text);
            return yaml.Documents switch
            {
                // Taking it for the defaults would drop the cuts of a spec that was lost.
                [] => throw new YamlException("It is empty."),
                [{ RootNode: YamlMappingNode fields }] => (JsonObject)new SpecFile().Convert(fields, "", depth: 0)!,
                _ => throw new YamlException("It must be one document of fields, such as 'name: my analysis'."),
            };
        }
        catch (DecoderFallbackException)
        {
            throw new Failure(ExitCode.BadRequest, $"Cannot read {path}: save it as UTF-8.");
        }
        catch (Exception exception) when (IsYamlFault(exception))
        {
            var place = exception is YamlException { Start.Line: > 1 and var line } ? $", line {line}" : "";
            throw new Failure(ExitCode.BadRequest, $"Cannot read {path}{place}: {exception.Message}");
        }
    }

    /// <summary>A value on the command line.</summary>
    /// <param name="text">In YAML, except that a label is taken as it stands.</param>
    /// <param name="field">The field that it is for.</param>
    /// <param name="origin">What to call it in an error.</param>
    public static JsonNode? ReadValue(string text, string field, string origin)
    {
        if (field is "name" or "source" && text != "null")
        {
            return text;
        }

        try
        {
            var yaml = new YamlStream();
            yaml.Load(new StringReader(text));
            return yaml.Documents is [var only]
                ? new SpecFile().Convert(only.RootNode, field, depth: 0)
                : throw new YamlException("It must be one value.");
        }
        catch (Exception exception) when (IsYamlFault(exception))
        {
            throw new Failure(ExitCode.BadRequest, $"Cannot read {origin}: {exception.Message}");
        }
    }

    private static bool IsYamlFault(Exception exception) =>
        exception is YamlException or ArgumentException or InvalidOperationException;

    // A bare 211 is a species, and a bare 2018 can be a name.
    private static JsonValue? Scalar(YamlScalarNode scalar, string field) => scalar switch
    {
        { Style: not ScalarStyle.Plain } => JsonValue.Create(scalar.Value),
        { Value: null or "" or "~" or "null" or "Null" or "NULL" } => null,
        _ when field is "name" or "species" or "source" => JsonValue.Create(scalar.Value),
        _ when bool.TryParse(scalar.Value, out var truth) => JsonValue.Create(truth),
        _ when double.TryParse(scalar.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) => JsonValue.Create(number),
        _ => JsonValue.Create(scalar.Value),
    };

    private static YamlException NoFields(YamlNode key) => new(key.Start, key.End, "Only fields can be merged.");

    private JsonNode? Convert(YamlNode node, string field, int depth) => node switch
    {
        _ when depth > MaxDepth || ++_values > MaxValues =>
            throw new YamlException("It is nested or aliased too deeply."),
        YamlMappingNode map => Convert(map, depth),
        YamlSequenceNode list => new JsonArray([.. list.Select(item => Convert(item, field, depth + 1))]),
        _ => Scalar((YamlScalarNode)node, field),
    };

    private JsonObject Convert(YamlMappingNode map, int depth)
    {
        JsonObject fields = [];
        List<JsonObject> merged = [];
        foreach (var (key, value) in map)
        {
            var name = (key as YamlScalarNode)?.Value
                ?? throw new YamlException(key.Start, key.End, "A key must be a name.");
            var json = Convert(value, name, depth + 1);
            if (name == "<<")
            {
                merged.AddRange((json as JsonArray ?? [json]).Select(one => one as JsonObject ?? throw NoFields(key)));
            }
            else
            {
                fields.Add(name, json);
            }
        }

        foreach (var (name, json) in merged.SelectMany(source => source))
        {
            fields.TryAdd(name, json?.DeepClone());
        }

        return fields;
    }
}
