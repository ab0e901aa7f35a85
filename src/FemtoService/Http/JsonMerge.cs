using System.Text.Json;
using System.Text.Json.Nodes;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;

namespace FemtoService.Http;

/// <summary>
/// Changes JSON as a merge patch does: objects are merged, null clears a field, and anything else replaces it. A list
/// of objects with names is merged name by name.
/// </summary>
internal static class JsonMerge
{
    /// <summary>A request with a change, checked as if it had been sent so.</summary>
    /// <exception cref="FaultsException">The change, or the changed request, is at fault.</exception>
    public static T Apply<T>(T request, JsonElement change)
        where T : ICheckable
    {
        var merged = Merge(JsonSerializer.SerializeToNode(request, ApiJson.Options), change, path: "");
        return StrictReader.Read<T>(JsonSerializer.SerializeToElement(merged));
    }

    private static JsonNode? Merge(JsonNode? into, JsonElement change, string path) => (into, change.ValueKind) switch
    {
        (_, JsonValueKind.Object) => MergeFields(into?.DeepClone() as JsonObject ?? [], change, path),
        (JsonArray and [JsonObject first, ..] named, JsonValueKind.Array) when first.ContainsKey("name") =>
            MergeByName(named.DeepClone().AsArray(), change, path),
        _ => JsonNode.Parse(change.GetRawText()),
    };

    private static JsonObject MergeFields(JsonObject target, JsonElement change, string path)
    {
        HashSet<string> given = [];
        foreach (var field in change.EnumerateObject())
        {
            var own = path == "" ? field.Name : $"{path}.{field.Name}";

            // A null stays, so that a mistyped field is refused even then.
            target[field.Name] = given.Add(field.Name)
                ? Merge(target[field.Name], field.Value, own)
                : throw new FaultsException(own, "Is given more than once.");
        }

        return target;
    }

    private static JsonArray MergeByName(JsonArray target, JsonElement changes, string path)
    {
        List<string?> names = [.. target.Select(entry => (string?)entry!["name"])];
        foreach (var (index, change) in changes.EnumerateArray().Index())
        {
            var place = change.ValueKind == JsonValueKind.Object && change.TryGetProperty("name", out var name)
                ? names.IndexOf(name.ToString())
                : -1;
            target[place >= 0 ? place : throw Unnamed(index)] = Merge(target[place], change, $"{path}[{index}]");
        }

        return target;

        FaultsException Unnamed(int index) =>
            new($"{path}[{index}].name", $"Must name the entry to change: {string.Join(", ", names)}.");
    }
}
