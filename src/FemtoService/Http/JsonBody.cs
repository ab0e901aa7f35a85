using System.Text.Json;
using System.Text.RegularExpressions;
using FemtoService.Engine.Specs;
using FemtoService.Settings;
using Microsoft.AspNetCore.Http.Features;

namespace FemtoService.Http;

internal static partial class JsonBody
{
    public static async Task<JsonDocument> ParseAsync(HttpContext http)
    {
        var text = await ReadTextAsync(http);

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
                : throw new FaultsException("body", "Must be a JSON object.");
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw new FaultsException("body", $"Must be valid JSON. {exception.Message}");
        }
    }

    private static async Task<string> ReadTextAsync(HttpContext http)
    {
        var most = http.RequestServices.GetRequiredService<ServiceLimits>().MaxSpecBytes;
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = most;
        try
        {
            using var reader = new StreamReader(http.Request.Body);
            return await reader.ReadToEndAsync(http.RequestAborted);
        }
        catch (BadHttpRequestException exception) when (exception.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw ProblemException.TooLarge(
                $"The JSON is larger than {most:N0} bytes. Give equal bins as bins, min and max rather than as edges. "
                + ServiceLimits.Hint(nameof(ServiceLimits.MaxSpecBytes)));
        }
    }

    [GeneratedRegex("""
        "(?:\\.|[^"\\])*"?|NaN|Infinity
        """)]
    private static partial Regex StringOrNonFinite();
}
