using System.Text;
using FemtoService.Engine.Estimates;
using FemtoService.Http;
using FemtoService.Reports.Views;
using FemtoService.Storage.Database;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Results;

/// <summary>
/// Gives results an ETag, and answers 304 to a request that has it. A result never changes, so its address and this
/// build of the service identify it, and a repeated poll computes nothing.
/// </summary>
internal sealed class ResultTags : IEndpointFilter
{
    private static readonly string Build = string.Concat(
        new[] { typeof(ResultTags), typeof(Estimation), typeof(Exportable) }.Select(t => t.Module.ModuleVersionId));

    public async ValueTask<object?> InvokeAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var http = context.HttpContext;
        var id = context.GetArgument<Guid>(0);
        var tag = EntityTags.Of(Encoding.UTF8.GetBytes(Build + http.Request.Path + http.Request.QueryString));
        var isKnown = http.Request.Knows(tag)
            && await http.RequestServices.GetRequiredService<FemtoDb>().Analyses
                .AnyAsync(row => row.Id == id, http.RequestAborted);

        // A failure is thrown, and so gets no tag.
        var result = isKnown ? EntityTags.NotModified : await next(context);
        http.Response.Tag(tag);
        return result;
    }
}
