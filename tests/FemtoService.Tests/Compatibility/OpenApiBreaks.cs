using System.Text.Json.Nodes;

namespace FemtoService.Tests.Compatibility;

/// <summary>
/// Compares two OpenAPI documents. All that the released one states must still hold, apart from its prose. What is
/// added must not ask more of a request, or promise less of an answer.
/// </summary>
internal sealed class OpenApiBreaks
{
    private static readonly string[] Prose = ["description", "summary", "example", "examples"];

    private static readonly string[] Restrictions =
        ["required", "nullable", "readOnly", "enum", "minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "pattern", "security"];

    private readonly JsonNode _now;
    private readonly HashSet<JsonNode> _requestSchemas = [];

    public OpenApiBreaks(JsonNode released, JsonNode now)
    {
        _now = now;
        foreach (var (_, operation) in now["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject()))
        {
            FindRequestSchemas(operation!["requestBody"]);
        }

        Compare(released["paths"], now["paths"], "paths");
        Compare(released["components"], now["components"], "components");
    }

    public List<string> All { get; } = [];

    // Lists are compared without regard to order: parameters by their name, and plain values by themselves.
    private static Dictionary<string, JsonNode?> Members(JsonNode node) => node is JsonArray items
        ? items.Index().ToDictionary(each => $"{(each.Item is JsonObject item ? item["name"] ?? each.Index : each.Item)}", each => each.Item)
        : node.AsObject().ToDictionary();

    private void FindRequestSchemas(JsonNode? node)
    {
        if (node is null or JsonValue || !_requestSchemas.Add(node))
        {
            return;
        }

        foreach (var (name, member) in Members(node))
        {
            FindRequestSchemas(name == "$ref" ? _now["components"]!["schemas"]![$"{member}".Split('/')[^1]] : member);
        }
    }

    private void Compare(JsonNode? released, JsonNode? now, string path)
    {
        if (released is null or JsonValue || released.GetValueKind() != now?.GetValueKind())
        {
            if (!JsonNode.DeepEquals(released, now))
            {
                All.Add($"{path} was {released?.ToJsonString()}, and is {now?.ToJsonString()}");
            }

            return;
        }

        var (before, after) = (Members(released), Members(now));

        // Under "properties" the keys are fields' names, which may happen to be spelled like keywords.
        var areKeywords = released is JsonObject && !path.EndsWith(".properties", StringComparison.Ordinal);

        // On a field that is only ever answered, readOnly says nothing.
        bool Matters(string name) => !areKeywords || !(Prose.Contains(name) || (name == "readOnly" && !_requestSchemas.Contains(now)));
        foreach (var (name, member) in before.Where(each => Matters(each.Key)))
        {
            if (after.TryGetValue(name, out var memberNow))
            {
                Compare(member, memberNow, $"{path}.{name}");
            }
            else
            {
                All.Add($"{path}.{name} is gone");
            }
        }

        foreach (var (name, member) in after.Where(each => !before.ContainsKey(each.Key) && Matters(each.Key)))
        {
            CheckAddition(name, member, path, areKeywords);
        }
    }

    private void CheckAddition(string name, JsonNode? added, string path, bool isKeyword)
    {
        if (isKeyword && name == "required" && added is JsonArray)
        {
            Compare(new JsonArray(), added, $"{path}.{name}");
            return;
        }

        var isBreak = (isKeyword && Restrictions.Contains(name))
            || (path.EndsWith(".required", StringComparison.Ordinal) && _requestSchemas.Contains(added!.Parent!))
            || (path.EndsWith(".parameters", StringComparison.Ordinal) && added!["required"] is not null);
        if (isBreak)
        {
            All.Add($"{path}.{name} is new");
        }
    }
}
