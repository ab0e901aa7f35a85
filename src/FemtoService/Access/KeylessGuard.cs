using System.Net;
using FemtoService.Settings;

namespace FemtoService.Access;

/// <summary>
/// Without keys, whoever reaches the service is its admin. This keeps out other machines, the proxies that can be
/// recognized, and web pages that the local user happens to open.
/// </summary>
internal sealed class KeylessGuard(FemtoSettings settings)
{
    private static readonly string[] ProxyHeaders =
        ["Forwarded", "Via", "X-Forwarded-", "X-Original-For", "X-Real-IP", "X-Client-IP", "True-Client-IP"];

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IsLoopback(address));

    /// <summary>Why a request is not the local user's own; null if it is.</summary>
    public string? Objection(HttpContext http)
    {
        var request = http.Request;
        if (request.Headers.Keys.Any(IsFromProxy))
        {
            return "The request has passed through a proxy.";
        }

        // That is all that shows of nginx's bare proxy_pass, which adds no header and rewrites Host.
        if (HttpProtocol.IsHttp10(request.Protocol))
        {
            return "The request is HTTP/1.0, as from a proxy.";
        }

        if (http.Connection.RemoteIpAddress is not { } remote || !IsLoopback(remote))
        {
            return "The request does not come from loopback.";
        }

        // A page can point its own domain at 127.0.0.1, but the browser still names that domain here.
        if (!IsLoopback(request.Host.Host))
        {
            return "The Host header must be localhost or a loopback address.";
        }

        return AccessRule.OnlyReads(request.Method) || IsFromTrustedPage(request)
            ? null
            : "A page of another site may not write, unless Femto:CorsOrigins names it.";
    }

    private static bool IsFromProxy(string header) =>
        ProxyHeaders.Any(start => header.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    private static bool IsLoopback(IPAddress address) =>
        IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address);

    // Programs send neither header.
    private bool IsFromTrustedPage(HttpRequest request) => request.Headers.Origin is [{ } origin, ..]
        ? origin != "*" && settings.CorsOrigins.Append($"{request.Scheme}://{request.Host}").Contains(origin)
        : request.Headers["Sec-Fetch-Site"] is [] or ["same-origin" or "none"];
}
