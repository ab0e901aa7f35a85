using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace FemtoService.Reports.Json;

/// <summary>The JSON of requests and responses. Specs and options are stored in the same form.</summary>
internal static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new(JsonSerializerDefaults.Web)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    });

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
        options.Converters.Add(new VariableConverter());
        options.NumberHandling = JsonNumberHandling.Strict;

        // Keeps "pi+" legible. Responses are JSON documents, never pieces of a page.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        return options;
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException($"A stored {typeof(T).Name} is null.");

    public static T? ReadIfAny<T>(string? json)
        where T : class => json is null ? null : Read<T>(json);

    /// <summary>An enum value as the API spells it.</summary>
    public static string Spell(Enum value) =>
        JsonSerializer.SerializeToElement(value, value.GetType(), Options).ToString();
}
