using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace FemtoService.Client;

/// <summary>The service refused a request. The message says what to change.</summary>
public sealed class FemtoException : Exception
{
    private static readonly JsonSerializerOptions Json = new() { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    /// <summary>In the form that the generated code calls, whose own message says only that it was surprised.</summary>
    internal FemtoException(
        string _, int status, string? body, IReadOnlyDictionary<string, IEnumerable<string>> headers, Exception? inner)
        : this(status, Parse(body), inner) =>
        RetryAfter = int.TryParse(headers.GetValueOrDefault("Retry-After")?.First(), out var seconds)
            ? TimeSpan.FromSeconds(seconds)
            : null;

    private FemtoException(int status, Problem? problem, Exception? inner)
        : base(problem?.Detail ?? Unexplained(status), inner)
    {
        StatusCode = status;
        Problem = problem;
    }

    /// <summary>The HTTP status.</summary>
    public int StatusCode { get; }

    /// <summary>The service's answer, with the faults of each field; null if something else has answered.</summary>
    public Problem? Problem { get; }

    /// <summary>When to try again, if waiting helps.</summary>
    public TimeSpan? RetryAfter { get; }

    private static string Unexplained(int status) => status == 413
        ? "The request is larger than the size limit of a proxy in front of the service (status 413). Compress or "
            + "split the file, or ask the operator to raise that limit, which in nginx is client_max_body_size."
        : $"The server answered with status {status}, but not as FemtoService does.";

    private static Problem? Parse(string? body)
    {
        try
        {
            return JsonSerializer.Deserialize<Problem>(body ?? "", Json) is { Detail: not null } found ? found : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
