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
        }
    }

    private sealed class Converter<TProperty, TEnum> : JsonConverter<TProperty>
        where TEnum : struct, Enum
    {
        private static readonly JsonSerializerOptions ByName = new()
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            Converters = { new JsonStringEnumConverter<TEnum>(allowIntegerValues: false) },
        };

        // The members are the API's names with a capital letter.
        public override TProperty Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            (TProperty)(Enum.TryParse<TEnum>(reader.GetString(), ignoreCase: true, out var known)
                ? known
                : Enum.ToObject(typeof(TEnum), -1));

        public override void Write(Utf8JsonWriter writer, TProperty value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, ByName);
    }
}
