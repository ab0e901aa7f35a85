using FemtoService.Engine.Specs;
using FemtoService.Reports.Json;
using Microsoft.AspNetCore.Mvc;

namespace FemtoService.Http;

/// <summary>What holds for every route: the JSON style, strict queries, and the failures that any can have.</summary>
internal static class ApiConventions
{
    public static void AddApiConventions(this IServiceCollection services)
    {
        services.ConfigureHttpJsonOptions(options => ApiJson.Configure(options.SerializerOptions));

        // Swashbuckle takes its picture of the JSON from MVC's options.
        services.Configure<JsonOptions>(options => ApiJson.Configure(options.JsonSerializerOptions));
    }

    public static RouteGroupBuilder MapApi(this WebApplication app, string prefix)
    {
        var api = app.MapGroup(prefix).ProducesProblems(
            StatusCodes.Status400BadRequest,
            StatusCodes.Status401Unauthorized,
            StatusCodes.Status403Forbidden,
            StatusCodes.Status429TooManyRequests,
            StatusCodes.Status503ServiceUnavailable);

        // An option that is ignored in silence could end up as a wrong number in a paper.
        return api.AddEndpointFilter((context, next) =>
            context.HttpContext is { Request.Query: { Count: > 0 } query } http
            && http.GetEndpoint()?.Metadata.GetMetadata<QueryMetadata>() is null
                ? throw new FaultsException(
                    [.. query.Keys.Select(key => (key, "This route takes no query parameters."))])
                : next(context));
    }

    public static TBuilder ProducesProblems<TBuilder>(this TBuilder builder, params int[] statuses)
        where TBuilder : IEndpointConventionBuilder => builder.WithMetadata(
        [
            .. statuses.Select(code => new ProducesResponseTypeMetadata(code, typeof(Problem), [Problem.ContentType])),
        ]);
}
