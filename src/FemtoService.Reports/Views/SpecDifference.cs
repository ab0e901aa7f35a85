using System.Text.Json;
using System.Text.Json.Nodes;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;

namespace FemtoService.Reports.Views;

/// <summary>A field in which the specs of two analyses differ.</summary>
internal sealed record SpecDifference
{
    /// <summary>The field. An observable or a variation is given by its name.</summary>
    /// <example>observables[pairs].particles.pt.max</example>
    public required string Path { get; init; }

    /// <summary>Its value in this analysis, as JSON text; null if it has none.</summary>
    /// <example>"1.5"</example>
    public required string? Value { get; init; }

    /// <summary>Its value in the other, as JSON text; null if it has none.</summary>
    /// <example>"2"</example>
    public required string? OtherValue { get; init; }

    /// <summary>All but that of their names, in the order of the spec.</summary>
    public static List<SpecDifference> Between(AnalysisSpec own, AnalysisSpec other)
    {
        static JsonNode? Tree(AnalysisSpec spec) =>
            JsonSerializer.SerializeToNode(spec, spec.GetType(), ApiJson.Options);

        return [.. Between("", Tree(own), Tree(other)).Where(each => each.Path != "name")];
    }

    private static List<SpecDifference> Between(string path, JsonNode? own, JsonNode? other)
    {
        if (JsonNode.DeepEquals(own, other))
        {
            return [];
        }

        // What only one of them has is one difference, unless it is a plain group of fields such as a cut.
        var (ownParts, otherParts) = (PartsOf(own), PartsOf(other));
        var isEntry = path.EndsWith(']') && (own is null || other is null);
        List<SpecDifference> within = ownParts is null || otherParts is null || isEntry ? [] :
        [
            .. ownParts.Keys.Union(otherParts.Keys).SelectMany(step => Between(
                $"{path}{step}".TrimStart('.'), ownParts.GetValueOrDefault(step), otherParts.GetValueOrDefault(step))),
        ];
        return within is [] ? [new() { Path = path, Value = TextOf(own), OtherValue = TextOf(other) }] : within;
    }

    /// <summary>Each by the step that leads to it; null for a value, or for a list of values.</summary>
    private static Dictionary<string, JsonNode?>? PartsOf(JsonNode? node) => node switch
    {
        null => [],
        JsonObject fields => fields.ToDictionary(field => $".{field.Key}", field => field.Value),
        JsonArray entries when entries.All(entry => entry is JsonObject) => entries.Index().ToDictionary(
            entry => $"[{entry.Item!["name"]?.ToString() ?? $"{entry.Index}"}]", entry => entry.Item),
        _ => null,
    };

    private static string? TextOf(JsonNode? node) => node?.ToJsonString(ApiJson.Options);
}
