using Microsoft.AspNetCore.Mvc;

namespace FemtoService.Http;

/// <summary>What holds for every route: the JSON style, strict queries, and problem details for each failure.</summary>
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
        var api = app.MapGroup(prefix).ProducesProblems(StatusCodes.Status400BadRequest);

        // An option that is ignored in silence could end up as a wrong number in a paper.
        return api.AddEndpointFilter((context, next) =>
            context.HttpContext is { Request.Query: { Count: > 0 } query } http
            && http.GetEndpoint()?.Metadata.GetMetadata<QueryMetadata>() is null
                ? throw ProblemException.BadRequest([.. query.Keys.Select(key => (key, "This route takes no query."))])
                : next(context));
    }

    public static TBuilder ProducesProblems<TBuilder>(this TBuilder builder, params int[] statuses)
        where TBuilder : IEndpointConventionBuilder => builder.WithMetadata(
        [
            .. statuses.Select(code => new ProducesResponseTypeMetadata(code, typeof(Problem), [Problem.ContentType])),
        ]);

    public static void UseProblemResponses(this WebApplication app)
    {
        app.UseExceptionHandler(new ExceptionHandlerOptions
        {
            ExceptionHandler = http => Write(http, 500, "The service failed unexpectedly. Its log has the cause."),
        });
        app.UseStatusCodePages(context => Write(
            context.HttpContext,
            context.HttpContext.Response.StatusCode,
            "No route takes this method and path; ids are UUIDs. The routes are listed at /swagger."));
        app.Use(async (http, next) =>
        {
            http.Response.Headers.XContentTypeOptions = "nosniff";
            try
            {
                await next(http);
            }
            catch (ProblemException exception)
            {
                await Write(http, exception.Problem);
            }
            catch (BadHttpRequestException exception)
            {
                await Write(http, exception.StatusCode, exception.Message);
            }
        });
    }

    private static Task Write(HttpContext http, int status, string detail) =>
        Write(http, new Problem { Status = status, Detail = detail });

    private static Task Write(HttpContext http, Problem problem)
    {
        http.Response.StatusCode = problem.Status;
        return http.Response.WriteAsJsonAsync(problem, ApiJson.Options, Problem.ContentType);
    }
}
