using System.Security.Cryptography;
using System.Text.Json;
using FemtoService.Reports.Json;
using Microsoft.Net.Http.Headers;

namespace FemtoService.Http;

internal static class EntityTags
{
    public static IResult NotModified { get; } = TypedResults.StatusCode(StatusCodes.Status304NotModified);

    public static EntityTagHeaderValue Of(ReadOnlySpan<byte> content) =>
        new($"\"{Convert.ToHexStringLower(SHA256.HashData(content), 0, 16)}\"");

    public static bool Knows(this HttpRequest request, EntityTagHeaderValue tag) =>
        request.GetTypedHeaders().IfNoneMatch.Any(known => known.Compare(tag, useStrongComparison: false));

    public static void Tag(this HttpResponse response, EntityTagHeaderValue tag)
    {
        response.Headers.ETag = tag.ToString();
        response.Headers.CacheControl = "private, no-cache";
    }

    public static TBuilder ProducesNotModified<TBuilder>(this TBuilder builder)
        where TBuilder : IEndpointConventionBuilder =>
        builder.WithMetadata(new ProducesResponseTypeMetadata(StatusCodes.Status304NotModified, typeof(void)));

    /// <summary>For JSON that can change: it is tagged by its content, so a poll learns whether it has.</summary>
    public static RouteHandlerBuilder WithContentTag(this RouteHandlerBuilder route) =>
        route.ProducesNotModified().AddEndpointFilter(async (context, next) =>
        {
            var json = JsonSerializer.SerializeToUtf8Bytes(await next(context), ApiJson.Options);
            return Tagged(context.HttpContext, json, "application/json; charset=utf-8");
        });

    public static IResult Tagged(HttpContext http, byte[] content, string contentType)
    {
        var tag = Of(content);
        http.Response.Tag(tag);
        return http.Request.Knows(tag) ? NotModified : TypedResults.Bytes(content, contentType);
    }
}
