using System.CommandLine;

namespace FemtoService.Cli.Commands;

internal static class ServeCommand
{
    private static readonly Option<string> Urls = new("--urls")
    {
        Description = "Where to listen. Beyond this machine, that turns access keys on",
        HelpName = "address",
        DefaultValueFactory = _ => "http://127.0.0.1:5080",
    };

    public static Command Create() => Invocation.Runs(
        new("serve", "Start a server with the dashboard, on the data directory of --local") { Urls },
        ServeAsync,
        addsData: true);

    private static async Task ServeAsync(Invocation call)
    {
        var address = call.Connection.OpenDirectory(call.Get(Urls));
        var directory = call.Connection.Directory!;
        if (!directory.IsOwn)
        {
            throw new Failure(
                ExitCode.WrongState,
                $"{directory.Path} is already open, by a server or another femto. Its dashboard is at {address}");
        }

        call.Terminal.Print(
            new { Address = address, Directory = Path.GetFullPath(directory.Path) },
            $"The dashboard of {directory.Path} is at {address} until you press Ctrl+C.");
        await Task.Delay(Timeout.Infinite, call.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (directory.Lost.IsCompleted)
        {
            throw directory.Loss();
        }
    }
}
