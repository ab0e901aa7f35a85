using System.Net.Http.Headers;
using System.Text;
using FemtoService.Http;
using FemtoService.Reports.Json;

namespace FemtoService.Access;

/// <summary>Finds out who sends a request, and refuses it unless the route's <see cref="AccessRule"/> is met.</summary>
internal sealed class AccessCheck(KeyStore keys, KeylessGuard guard, FirstKey firstKey) : IMiddleware
{
    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        await firstKey.Settled.WaitAsync(context.RequestAborted);
        var rule = AccessRule.Of(context);
        var token = context.RequestAborted;
        if (guard.Objection(context) is { } objection && !await keys.AreOnAsync(token))
        {
            throw ProblemException.Forbidden(
                $"{objection} The service has no access keys, so it takes only direct requests from its own machine. "
                + "Start it with --Femto:AdminKey=KEY to turn keys on.");
        }

        if (rule.Least is { } least)
        {
            var caller = await IdentifyAsync(context, rule);
            context.Features.Set(caller.Role >= least ? caller : throw ProblemException.Forbidden(
                $"This needs a key with the role {ApiJson.Spell(least)}, but yours has the role "
                    + $"{ApiJson.Spell(caller.Role)}. Ask an admin for one."));
        }

        await next(context);
    }

    private static string? PresentedKey(HttpRequest request, AccessRule rule)
    {
        if (!AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header))
        {
            return null;
        }

        var scheme = header.Scheme.ToUpperInvariant();
        var value = header.Parameter ?? "";
        var decoded = new byte[value.Length];
        return scheme switch
        {
            "BEARER" => value,
            "BASIC" when rule.IsForBrowsers && Convert.TryFromBase64String(value, decoded, out var length) =>
                Encoding.UTF8.GetString(decoded, 0, length).Split(':', 2)[^1],
            _ => null,
        };
    }

    private async Task<Caller> IdentifyAsync(HttpContext http, AccessRule rule)
    {
        var presented = PresentedKey(http.Request, rule);
        if (presented is not null && await keys.FindAsync(presented, http.RequestAborted) is { } key)
        {
            return new Caller(key.Id, key.Name, key.Role);
        }

        if (!await keys.AreOnAsync(http.RequestAborted))
        {
            return Caller.Local;
        }

        http.Response.Headers.WWWAuthenticate = rule.IsForBrowsers ? "Basic realm=\"FemtoService\"" : "Bearer";
        throw new ProblemException(StatusCodes.Status401Unauthorized, presented is null
            ? "This needs an access key, in the header 'Authorization: Bearer KEY'."
            : "The access key is unknown, or has been revoked.");
    }
}
