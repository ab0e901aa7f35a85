using System.Text.Json;
using FemtoService.Client;

namespace FemtoService.Cli;

internal enum ExitCode
{
    Success = 0,
    JobFailed = 1,
    BadRequest = 2,
    Denied = 3,
    NotFound = 4,
    WrongState = 5,
    Unavailable = 6,
    Interrupted = 130,
}

/// <summary>Ends a command with one line and an exit code.</summary>
internal sealed class Failure(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code => code;

    /// <summary>The dataset or analysis that it is about, for --json.</summary>
    public object? Job { get; init; }

    /// <summary>The failure that an exception stands for; null if it can only be a bug.</summary>
    public static Failure? Of(Exception exception, Uri? server) => exception switch
    {
        Failure failure => failure,
        FemtoException { Problem: null, StatusCode: not 413 } or JsonException =>
            new(
                ExitCode.Unavailable,
                $"The server at {server} is not FemtoService, or is not ready yet. Check --server or FEMTO_SERVER."),
        FemtoException { StatusCode: 401 } => new(
            ExitCode.Denied, "The server needs a valid access key, given as --key or in FEMTO_KEY."),
        FemtoException refusal => new(CodeOf(refusal.StatusCode), refusal.Message),
        HttpRequestException or HttpIOException or OperationCanceledException => new(
            ExitCode.Unavailable,
            $"Cannot reach {server} ({exception.GetBaseException().Message.TrimEnd('.')}); add --local to work "
            + "without a server, start one with 'femto serve', or name yours with --server or FEMTO_SERVER."),
        IOException or UnauthorizedAccessException or FormatException => new(ExitCode.BadRequest, exception.Message),
        _ => null,
    };

    private static ExitCode CodeOf(int status) => status switch
    {
        400 or 413 => ExitCode.BadRequest,
        403 => ExitCode.Denied,
        422 => ExitCode.JobFailed,
        404 => ExitCode.NotFound,
        409 => ExitCode.WrongState,
        _ => ExitCode.Unavailable,
    };
}
