using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>One run of a command: its arguments, its server and its terminal.</summary>
internal sealed record Invocation(ParseResult Parsed, FemtoClient Client, Terminal Terminal, CancellationToken Token)
{
    public static Option<string> Server { get; } = new("--server")
    {
        Description = "The service's address. By default FEMTO_SERVER, or else http://127.0.0.1:5080",
        Recursive = true,
    };

    public static Option<string> Key { get; } = new("--key")
    {
        Description = "An access key. By default FEMTO_KEY, which other users of this machine cannot see",
        Recursive = true,
    };

    public static Option<bool> Json { get; } = new("--json")
    {
        Description = "Print one JSON document, also for a failure",
        Recursive = true,
    };

    public static Command Runs(Command command, Func<Invocation, Task> action)
    {
        command.SetAction(async (parsed, token) =>
        {
            var terminal = new Terminal(parsed.GetValue(Json), new FlagWording(command));
            FemtoClient? client = null;
            try
            {
                client = new FemtoClient(parsed.GetValue(Server), parsed.GetValue(Key));
                await action(new Invocation(parsed, client, terminal, token));
                return (int)ExitCode.Success;
            }
            catch (OperationCanceledException) when (token.IsCancellationRequested)
            {
                return terminal.Fail(new Failure(
                    ExitCode.Interrupted, "Interrupted. A job that was already submitted keeps running."));
            }
            catch (Exception exception) when (Failure.Of(exception, client?.Server) is { } failure)
            {
                return terminal.Fail(failure);
            }
        });
        return command;
    }

    /// <summary>Fails, if a condition holds, on the first of these options that was given.</summary>
    public void Refuse(bool when, Option[] options, string why)
    {
        if (when && options.FirstOrDefault(option => Parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new Failure(ExitCode.BadRequest, $"{given.Name} {why}.");
        }
    }

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => Parsed.GetValue(argument)!;
}
