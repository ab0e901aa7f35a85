using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using FemtoService.Engine.Specs;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace FemtoService.Http;

/// <summary>Tells the OpenAPI document what a route's body is: JSON of a type, or a file if that is a stream.</summary>
internal sealed record BodyMetadata(Type Type);

/// <summary>An endpoint's JSON body, checked in full. It is read whatever its content type claims.</summary>
internal sealed record Body<T>(T Value) : IBindableFromHttpContext<Body<T>>, IEndpointParameterMetadataProvider
    where T : ICheckable
{
    static async ValueTask<Body<T>?> IBindableFromHttpContext<Body<T>>.BindAsync(
        HttpContext context, ParameterInfo parameter)
    {
        using var document = await JsonBody.ParseAsync(context);
        return new Body<T>(StrictReader.Read<T>(document.RootElement));
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new BodyMetadata(typeof(T)));
}

internal static partial class JsonBody
{
    private const int MaxBytes = 1 << 20;

    public static async Task<JsonDocument> ParseAsync(HttpContext http)
    {
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MaxBytes;
        using var reader = new StreamReader(http.Request.Body);
        var text = await reader.ReadToEndAsync(http.RequestAborted);

        // Python writes NaN and Infinity, which are not JSON. As an overflowing number, they get their field named.
        text = StringOrNonFinite().Replace(text, match => match.ValueSpan[0] == '"' ? match.Value : "1e999");
        try
        {
            // Writing it out once finds the broken escapes that parsing alone lets through.
            var document = JsonDocument.Parse(text);
            using var check = new Utf8JsonWriter(Stream.Null);
            document.WriteTo(check);
            return document.RootElement.ValueKind == JsonValueKind.Object
                ? document
                : throw ProblemException.BadRequest("body", "Must be a JSON object.");
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw ProblemException.BadRequest("body", $"Must be valid JSON. {exception.Message}");
        }
    }

    [GeneratedRegex("""
        "(?:\\.|[^"\\])*"?|NaN|Infinity
        """)]
    private static partial Regex StringOrNonFinite();
}
