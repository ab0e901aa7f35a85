using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>One run of a command: its arguments, its server and its terminal.</summary>
internal sealed record Invocation(ParseResult Parsed, Connection Connection, Terminal Terminal)
{
    public static Option<bool> Json { get; } = new("--json")
    {
        Description = "Print one JSON document, also for a failure",
        Recursive = true,
    };

    public FemtoClient Client => Connection.Client;

    public CancellationToken Token => Connection.Token;

    /// <param name="command">The command.</param>
    /// <param name="action">What it does.</param>
    /// <param name="addsData">Whether it may create a data directory. Otherwise a missing one is an error.</param>
    public static Command Runs(Command command, Func<Invocation, Task> action, bool addsData = false)
    {
        command.SetAction(async (parsed, token) =>
        {
            // Ctrl+C is only heard once this has returned a task, and opening a directory blocks.
            await Task.Yield();
            var terminal = new Terminal(parsed.GetValue(Json), new FlagWording(command));
            using var connection = new Connection(parsed, addsData, token);
            try
            {
                await action(new Invocation(parsed, connection, terminal));
                return (int)ExitCode.Success;
            }
            catch (Exception exception) when (connection.Explain(exception) is { } failure)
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

    public Task<Guid> IdAsync(Argument<TypedId> argument) => Get(argument).ResolveAsync(this);

    public async Task<Guid?> IdAsync(Option<TypedId> option) =>
        Get(option) is { } id ? await id.ResolveAsync(this) : null;
}
