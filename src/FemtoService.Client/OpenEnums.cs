using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace FemtoService.Client;

/// <summary>
/// Reads a value that only a later service knows as −1. Otherwise one colleague's analysis with a new variable would
/// break every older program that lists the analyses.
/// </summary>
internal static class OpenEnums
{
    public static void Apply(JsonTypeInfo contract)
    {
        foreach (var property in contract.Properties)
        {
            if ((Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType) is { IsEnum: true } type)
            {
                var converter = typeof(Converter<,>).MakeGenericType(property.PropertyType, type);
                property.CustomConverter = (JsonConverter)Activator.CreateInstance(converter)!;
            }
            else if (property.PropertyType.GenericTypeArguments is [{ IsEnum: true } item])
            {
                var converter = typeof(ListConverter<>).MakeGenericType(item);
                property.CustomConverter = (JsonConverter)Activator.CreateInstance(converter)!;
            }
        }
    }

    // The members are the API's names with a capital letter.
    private static TEnum Parse<TEnum>(string? name)
        where TEnum : struct, Enum =>
        Enum.TryParse<TEnum>(name, ignoreCase: true, out var known) ? known : (TEnum)Enum.ToObject(typeof(TEnum), -1);

    private static class ByName<TEnum>
        where TEnum : struct, Enum
    {
        public static readonly JsonSerializerOptions Options = new()
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            Converters = { new JsonStringEnumConverter<TEnum>(allowIntegerValues: false) },
        };
    }

    /// <summary>For a property of an enum type, or of its nullable form.</summary>
    private sealed class Converter<TProperty, TEnum> : JsonConverter<TProperty>
        where TEnum : struct, Enum
    {
        public override TProperty Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            (TProperty)(object)Parse<TEnum>(reader.GetString());

        public override void Write(Utf8JsonWriter writer, TProperty value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, ByName<TEnum>.Options);
    }

    private sealed class ListConverter<TEnum> : JsonConverter<IReadOnlyList<TEnum>>
        where TEnum : struct, Enum
    {
        public override IReadOnlyList<TEnum> Read(
            ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            [.. JsonElement.ParseValue(ref reader).EnumerateArray().Select(item => Parse<TEnum>(item.GetString()))];

        public override void Write(Utf8JsonWriter writer, IReadOnlyList<TEnum> value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, ByName<TEnum>.Options);
    }
}
