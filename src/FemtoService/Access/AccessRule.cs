using FemtoService.Storage.Database.Rows;

namespace FemtoService.Access;

/// <summary>
/// What a route asks of a key. Without a rule of its own, reading takes a reader, and all else a member.
/// </summary>
/// <param name="Least">The lowest role that may use the route; null if it needs no key.</param>
/// <param name="IsForBrowsers">
/// Whether the key may also be the password of Basic authentication, which makes a browser ask for it. A browser then
/// sends it unasked, so the route must change nothing.
/// </param>
internal sealed record AccessRule(Role? Least, bool IsForBrowsers = false)
{
    public static AccessRule Open { get; } = new(Least: null);

    public static AccessRule Of(HttpContext http) => http.GetEndpoint() switch
    {
        // The API's description is served by middleware, and holds no data.
        null when http.Request.Path.StartsWithSegments("/swagger") => Open,
        var endpoint => endpoint?.Metadata.GetMetadata<AccessRule>() ?? ByMethod(http.Request.Method),
    };

    public static AccessRule ByMethod(string method) => new(OnlyReads(method) ? Role.Reader : Role.Member);

    public static bool OnlyReads(string method) =>
        HttpMethods.IsGet(method) || HttpMethods.IsHead(method) || HttpMethods.IsOptions(method);
}
