using System.Text.Json;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Support;

public static class JsonAssert
{
    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 1e-12 + 1e-9 * Math.Abs(a));

    /// <summary>To 1e-9, so counts exactly. The answer may have more fields.</summary>
    public static void Matches(JsonNode? expected, JsonNode? actual, string path)
    {
        switch (expected, actual)
        {
            case (JsonObject fields, JsonObject answer):
                foreach (var (name, value) in fields)
                {
                    Assert.True(answer.ContainsKey(name), $"{path}.{name} is missing");
                    Matches(value, answer[name], $"{path}.{name}");
                }

                break;
            case (JsonArray items, JsonArray answer) when items.Count == answer.Count:
                for (var i = 0; i < items.Count; i++)
                {
                    Matches(items[i], answer[i], $"{path}[{i}]");
                }

                break;
            case (JsonValue value, JsonValue answer) when JsonNode.DeepEquals(value, answer):
            case (JsonValue number, JsonValue near) when number.GetValueKind() == JsonValueKind.Number
                && near.GetValueKind() == JsonValueKind.Number
                && Math.Abs((double)number - (double)near) <= 1e-9 * Math.Abs((double)number):
            case (null, null):
                break;
            default:
                Assert.Fail($"{path}: expected {expected?.ToJsonString() ?? "null"}, got {actual?.ToJsonString() ?? "null"}");
                break;
        }
    }
}
