using System.Buffers;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;
using Microsoft.AspNetCore.Http.Metadata;

namespace FemtoService.Http;

/// <summary>Marks a route as taking the properties of a type as its query.</summary>
internal sealed record QueryMetadata(Type Type);

/// <summary>Marks a query in which an option may be empty, whatever its type. It is then read as null.</summary>
internal interface ITakesEmptyValues;

/// <summary>An endpoint's query string, checked as strictly as a body.</summary>
internal sealed record Query<T>(T Value) : IBindableFromHttpContext<Query<T>>, IEndpointParameterMetadataProvider
    where T : ICheckable
{
    static ValueTask<Query<T>?> IBindableFromHttpContext<Query<T>>.BindAsync(
        HttpContext context, ParameterInfo parameter)
    {
        using var document = JsonDocument.Parse(AsJson(context.Request.Query));
        return new(new Query<T>(StrictReader.Read<T>(document.RootElement)));
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new QueryMetadata(typeof(T)));

    private static ReadOnlyMemory<byte> AsJson(IQueryCollection query)
    {
        var properties = ApiJson.Options.GetTypeInfo(typeof(T)).Properties;
        var json = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(json);
        writer.WriteStartObject();
        foreach (var (name, text) in query.SelectMany(entry => entry.Value.Select(text => (entry.Key, text))))
        {
            var isText = properties.Any(property => property.Name == name && property.PropertyType == typeof(string));
            if (text is "" && typeof(T).IsAssignableTo(typeof(ITakesEmptyValues)))
            {
                writer.WriteNull(name);
            }
            else if (!isText && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && double.IsFinite(number))
            {
                writer.WriteNumber(name, number);
            }
            else if (!isText && bool.TryParse(text, out var isSet))
            {
                writer.WriteBoolean(name, isSet);
            }
            else
            {
                writer.WriteString(name, text);
            }
        }

        writer.WriteEndObject();
        writer.Flush();
        return json.WrittenMemory;
    }
}
