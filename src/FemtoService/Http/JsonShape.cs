using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Reports.Json;

namespace FemtoService.Http;

/// <summary>
/// Compares JSON with a request type: unknown, repeated and missing fields, and values of the wrong kind. The
/// serializer would stop at the first of these, and would not say what is allowed.
/// </summary>
internal sealed class JsonShape
{
    public const int MaxFaults = 100;

    private readonly Faults _faults;

    private JsonShape(Faults faults) => _faults = faults;

    /// <summary>Records the faults of a JSON object, and returns a copy that deserializes despite them.</summary>
    public static JsonObject Repair(JsonElement json, Type type, Faults faults) =>
        new JsonShape(faults).RepairObject(json, ApiJson.Options.GetTypeInfo(type), "");

    private static JsonTypeInfo Contract(Type type) =>
        ApiJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);

    /// <summary>The allowed values of a type that has a fixed list of them, else null.</summary>
    private static IEnumerable<string>? Spellings(Type type) =>
        type.IsEnum ? Enum.GetValues(type).Cast<Enum>().Select(ApiJson.Spell)
        : type == typeof(Variable) ? Variable.All.Select(variable => variable.Name)
        : null;

    private static string Expected(JsonTypeInfo contract) => contract switch
    {
        { Kind: JsonTypeInfoKind.Object } => "an object",
        _ when contract.Type == typeof(JsonElement) => "an object",
        { Kind: JsonTypeInfoKind.Dictionary } => "an object with a field for each column",
        { Kind: JsonTypeInfoKind.Enumerable } => "a list",
        _ when Spellings(contract.Type) is { } allowed => $"one of: {string.Join(", ", allowed)}",
        _ when contract.Type == typeof(int) => "a 32-bit whole number",
        _ when contract.Type == typeof(double) => "a finite number",
        _ when contract.Type == typeof(bool) => "true or false",
        _ when contract.Type == typeof(Guid) => "an id (a UUID)",
        _ => "a string",
    };

    private static JsonNode? StandIn(JsonTypeInfo contract) => contract switch
    {
        { Kind: JsonTypeInfoKind.Object } => new JsonObject(contract.Properties
            .Where(property => property.IsRequired)
            .Select(property => KeyValuePair.Create(property.Name, StandIn(Contract(property.PropertyType))))),
        { Kind: JsonTypeInfoKind.Enumerable } => new JsonArray(),
        { Kind: JsonTypeInfoKind.Dictionary } => new JsonObject(),
        _ when contract.Type == typeof(JsonElement) => new JsonObject(),
        { Type.IsValueType: true } => JsonSerializer.SerializeToNode(Activator.CreateInstance(contract.Type), contract),
        _ when contract.Type == typeof(Variable) => new InvariantQ().Name,
        _ => "",
    };

    private static JsonNode? Scalar(JsonElement json, Type type)
    {
        double? number = json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out var parsed) ? parsed : null;
        var text = json.ValueKind == JsonValueKind.String ? json.GetString() : null;
        return (number, text) switch
        {
            ({ } x, _) when type == typeof(double) && double.IsFinite(x) => x,
            ({ } x, _) when type == typeof(int) && x == (int)x => (int)x,
            (_, not null) when type == typeof(string) => text,
            (_, not null) when type == typeof(Guid) && Guid.TryParse(text, out var id) => id,
            (_, not null) when Spellings(type) is { } allowed =>
                allowed.FirstOrDefault(name => name.Equals(text, StringComparison.OrdinalIgnoreCase)),
            _ when type == typeof(bool) && json.ValueKind is JsonValueKind.True or JsonValueKind.False =>
                json.GetBoolean(),
            _ => null,
        };
    }

    /// <summary>The value in the form that its type needs; null if it is of the wrong kind.</summary>
    private JsonNode? RepairValue(JsonElement json, JsonTypeInfo contract, string path)
    {
        var repaired = (contract.Kind, json.ValueKind) switch
        {
            (JsonTypeInfoKind.Object, JsonValueKind.Object) => RepairObject(json, contract, path + "."),
            (JsonTypeInfoKind.Enumerable, JsonValueKind.Array) =>
                RepairList(json, Contract(contract.ElementType!), path),
            (JsonTypeInfoKind.Dictionary, JsonValueKind.Object) =>
                RepairMap(json, Contract(contract.ElementType!), path),
            (_, JsonValueKind.Object) when contract.Type == typeof(JsonElement) => JsonObject.Create(json.Clone()),
            _ => Scalar(json, contract.Type),
        };
        if (repaired is null)
        {
            Report(path, $"Must be {Expected(contract)}.");
        }

        return repaired;
    }

    private JsonArray RepairList(JsonElement json, JsonTypeInfo item, string path) =>
        [.. json.EnumerateArray().Select((element, i) => RepairValue(element, item, $"{path}[{i}]") ?? StandIn(item))];

    private JsonObject RepairMap(JsonElement json, JsonTypeInfo item, string prefix)
    {
        JsonObject repaired = [];
        foreach (var field in json.EnumerateObject().Where(field => field.Value.ValueKind != JsonValueKind.Null))
        {
            var path = $"{prefix}.{field.Name}";
            if (!repaired.TryAdd(field.Name, RepairValue(field.Value, item, path) ?? StandIn(item)))
            {
                Report(path, "Is given more than once.");
            }
        }

        return repaired;
    }

    private JsonObject RepairObject(JsonElement json, JsonTypeInfo contract, string prefix)
    {
        var properties = contract.Properties.ToDictionary(property => property.Name);
        var repaired = (JsonObject)StandIn(contract)!;
        var given = new HashSet<string>();
        foreach (var field in json.EnumerateObject())
        {
            var path = prefix + field.Name;
            if (!properties.TryGetValue(field.Name, out var property))
            {
                Report(path, $"Unknown field. Allowed: {string.Join(", ", properties.Keys)}.");
            }
            else if (field.Value.ValueKind == JsonValueKind.Null)
            {
                // Null means the same as leaving the field out, so that a returned spec can be sent again.
                continue;
            }
            else if (!given.Add(field.Name))
            {
                Report(path, "Is given more than once.");
            }
            else if (RepairValue(field.Value, Contract(property.PropertyType), path) is { } value)
            {
                repaired[field.Name] = value;
            }
        }

        foreach (var missing in contract.Properties.Where(p => p.IsRequired && !given.Contains(p.Name)))
        {
            Report(prefix + missing.Name, $"Is required, and must be {Expected(Contract(missing.PropertyType))}.");
        }

        return repaired;
    }

    private void Report(string path, string message)
    {
        _faults.Add(path, message);
        if (_faults.Found.Count >= MaxFaults)
        {
            throw new FaultsException(_faults.Found);
        }
    }
}
