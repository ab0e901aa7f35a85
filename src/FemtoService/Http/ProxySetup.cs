using FemtoService.Settings;
using Microsoft.AspNetCore.HttpOverrides;

namespace FemtoService.Http;

internal static class ProxySetup
{
    /// <summary>Gives a trusted proxy's requests the scheme, host and path prefix that its visitors see.</summary>
    public static void UseTrustedProxies(this WebApplication app, FemtoSettings settings)
    {
        // With no proxy named, the middleware would believe everyone.
        if (settings.TrustedProxies.Count == 0)
        {
            return;
        }

        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.All };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var network in settings.TrustedProxies)
        {
            options.KnownIPNetworks.Add(network);
        }

        app.UseForwardedHeaders(options);
    }
}
