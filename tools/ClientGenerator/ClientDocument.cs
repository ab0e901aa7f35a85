using System.Text.Json.Nodes;

namespace FemtoService.ClientGenerator;

/// <summary>Reshapes the OpenAPI document for a generator that gives each operation one type of answer.</summary>
internal static class ClientDocument
{
    private const string Json = "application/json";

    public static string From(string json)
    {
        var document = JsonNode.Parse(json)!;
        var paths = document["paths"]!.AsObject();
        foreach (var (path, item) in paths.ToList())
        {
            foreach (var (method, operation) in item!.AsObject().ToList())
            {
                // Every failure becomes the one FemtoException.
                var responses = operation!["responses"]!.AsObject();
                Keep(responses, status => status.StartsWith('2'));
                var content = responses["200"]?["content"]?.AsObject() ?? [];
                if (content.ContainsKey("text/event-stream"))
                {
                    item.AsObject().Remove(method);
                }
                else if (content.ContainsKey(Json) && content.Count > 1)
                {
                    // The service ignores a final slash, which lets one route be here twice.
                    paths[$"{path}/"] = new JsonObject { [method] = AsDownload(operation.DeepClone()) };
                    Keep(content, type => type == Json);
                    Parameters(operation).Remove(Format(operation));
                }
            }
        }

        return document.ToJsonString();
    }

    private static JsonNode AsDownload(JsonNode operation)
    {
        operation["operationId"] = $"Download{((string)operation["operationId"]!)["Get".Length..]}";
        operation["summary"] = $"{operation["summary"]}, as a file";
        Keep(operation["responses"]!["200"]!["content"]!.AsObject(), type => type != Json);
        Format(operation)["required"] = true;
        return operation;
    }

    private static JsonArray Parameters(JsonNode operation) => operation["parameters"]!.AsArray();

    private static JsonNode Format(JsonNode operation) =>
        Parameters(operation).Single(parameter => (string?)parameter!["name"] == "format")!;

    private static void Keep(JsonObject map, Func<string, bool> isKept)
    {
        foreach (var key in map.Select(entry => entry.Key).Where(key => !isKept(key)).ToList())
        {
            map.Remove(key);
        }
    }
}
