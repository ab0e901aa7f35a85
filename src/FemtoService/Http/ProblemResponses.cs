using System.Globalization;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Hosting;
using FemtoService.Reports.Json;

namespace FemtoService.Http;

/// <summary>Answers every failure with problem details.</summary>
internal static partial class ProblemResponses
{
    public static void UseProblemResponses(this WebApplication app)
    {
        app.UseExceptionHandler(new ExceptionHandlerOptions
        {
            ExceptionHandler = http =>
                Write(http, new(500, "The service failed unexpectedly. Its operator can find the cause in its log.")),
        });
        app.UseStatusCodePages(context => Write(context.HttpContext, new(
            context.HttpContext.Response.StatusCode,
            context.HttpContext.Response.StatusCode is 404 or 405
                ? "There is no route with this method and path. Check that any id in it is a whole UUID. The routes "
                    + "are listed at /swagger."
                : "This page does not take this request.")));
        app.Use(async (http, next) =>
        {
            http.Response.Headers.XContentTypeOptions = "nosniff";
            try
            {
                await next(http);
            }
            catch (Exception exception) when (!http.Response.HasStarted && Explain(exception) is { } problem)
            {
                if (problem.Problem.Status >= 500)
                {
                    LogOutage(app.Logger, problem.Problem.Status, exception.GetBaseException().Message);
                }

                await Write(http, problem);
            }
        });
    }

    private static ProblemException? Explain(Exception exception) => exception switch
    {
        ProblemException problem => problem,
        FaultsException faults => ProblemException.BadRequest(faults),
        FitFailedException => new(StatusCodes.Status422UnprocessableEntity, exception.Message),
        BadHttpRequestException bad => new(bad.StatusCode, bad.Message),
        _ when Outage.IsFullDisk(exception) || Outage.IsFullDatabase(exception) => ProblemException.NoSpace(),
        _ when Outage.IsDatabaseAway(exception) =>
            ProblemException.Unavailable("The database cannot be reached. Try again shortly.", TimeSpan.FromSeconds(2)),
        _ when Outage.IsOutOfMemory(exception) => ProblemException.Unavailable(
            "The service ran out of memory for this. Try again shortly, or ask for fewer bins: one slice, a "
            + "projection, or rebin.",
            TimeSpan.FromSeconds(10)),
        _ => null,
    };

    private static Task Write(HttpContext http, ProblemException failure)
    {
        http.Response.StatusCode = failure.Problem.Status;
        if (failure.RetryAfter is { } wait)
        {
            var seconds = Math.Max(1, Math.Ceiling(wait.TotalSeconds));
            http.Response.Headers.RetryAfter = seconds.ToString(CultureInfo.InvariantCulture);
        }

        return http.Response.WriteAsJsonAsync(failure.Problem, ApiJson.Options, Problem.ContentType);
    }

    [LoggerMessage(LogLevel.Warning, "Answered {Status}: {Cause}")]
    private static partial void LogOutage(ILogger logger, int status, string cause);
}
