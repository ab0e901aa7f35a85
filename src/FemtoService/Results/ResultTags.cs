using System.Security.Cryptography;
using System.Text;
using FemtoService.Engine.Cumulants;
using FemtoService.Storage.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.Net.Http.Headers;

namespace FemtoService.Results;

/// <summary>
/// Gives results an ETag, and answers 304 to a request that has it. A result never changes, so its address and this
/// build of the service identify it, and a repeated poll computes nothing.
/// </summary>
internal sealed class ResultTags : IEndpointFilter
{
    private static readonly string Build =
        $"{typeof(ResultTags).Module.ModuleVersionId}{typeof(Estimation).Module.ModuleVersionId}";

    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var (http, id) = (context.HttpContext, context.GetArgument<Guid>(0));
        var digest = SHA256.HashData(Encoding.UTF8.GetBytes(Build + http.Request.Path + http.Request.QueryString));
        var tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(digest, 0, 16)}\"");
        var isKnown = http.Request.GetTypedHeaders().IfNoneMatch.Any(known => known.Compare(tag, false))
            && await http.RequestServices.GetRequiredService<FemtoDb>().Analyses
                .AnyAsync(row => row.Id == id, http.RequestAborted);

        // A failure is thrown, and so gets no tag.
        var result = isKnown ? TypedResults.StatusCode(StatusCodes.Status304NotModified) : await next(context);
        (http.Response.Headers.ETag, http.Response.Headers.CacheControl) = (tag.ToString(), "private, no-cache");
        return result;
    }
}
