using System.Text.Json.Serialization;
using FemtoService.Engine.Specs;
using Microsoft.AspNetCore.WebUtilities;

namespace FemtoService.Http;

/// <summary>Why a request failed, as RFC 9457 problem details.</summary>
internal sealed record Problem
{
    public const string ContentType = "application/problem+json";

    /// <summary>Always about:blank, which means that the status says what kind of problem this is.</summary>
    /// <example>about:blank</example>
    public string Type { get; } = "about:blank";

    /// <summary>The status in words.</summary>
    /// <example>Bad Request</example>
    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    /// <summary>The HTTP status code.</summary>
    /// <example>400</example>
    public required int Status { get; init; }

    /// <summary>What is wrong, and what to change.</summary>
    /// <example>mixing.depth: Must be from 2 to 1000.</example>
    public required string Detail { get; init; }

    /// <summary>For a bad request, the faults of each field, by its path.</summary>
    /// <example>{"mixing.depth": ["Must be from 2 to 1000."]}</example>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string[]>? Errors { get; init; }
}

/// <summary>Ends a request with a problem response.</summary>
internal sealed class ProblemException(Problem problem) : Exception(problem.Detail)
{
    public ProblemException(int status, string detail)
        : this(new Problem { Status = status, Detail = detail })
    {
    }

    public Problem Problem { get; } = problem;

    public TimeSpan? RetryAfter { get; init; }

    public static ProblemException BadRequest(FaultsException faults) => new(new Problem
    {
        Status = StatusCodes.Status400BadRequest,
        Detail = faults.Message,
        Errors = faults.Found.GroupBy(fault => fault.Path, fault => fault.Message)
            .ToDictionary(same => same.Key, same => same.ToArray()),
    });

    public static ProblemException Forbidden(string detail) => new(StatusCodes.Status403Forbidden, detail);

    public static ProblemException NotFound(string detail) => new(StatusCodes.Status404NotFound, detail);

    public static ProblemException Conflict(string detail) => new(StatusCodes.Status409Conflict, detail);

    public static ProblemException TooLarge(string detail) => new(StatusCodes.Status413PayloadTooLarge, detail);

    public static ProblemException TooMany(string detail, TimeSpan retryAfter) =>
        new(StatusCodes.Status429TooManyRequests, detail) { RetryAfter = retryAfter };

    public static ProblemException Unavailable(string detail, TimeSpan retryAfter) =>
        new(StatusCodes.Status503ServiceUnavailable, detail) { RetryAfter = retryAfter };

    public static ProblemException NoSpace() => new(
        StatusCodes.Status507InsufficientStorage,
        "The service's disk has no room for this, and nothing was stored. Free some space, and try again.");
}
