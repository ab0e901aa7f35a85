using System.CommandLine;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>The service that a command uses. It is opened at first use, so that bad input starts nothing.</summary>
internal sealed class Connection(ParseResult parsed, bool mayCreate, CancellationToken interrupted) : IDisposable
{
    private readonly CancellationTokenSource _ended = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
    private FemtoClient? _client;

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

    public static Option<bool> Local { get; } = new("--local")
    {
        Description = $"Need no server: do the work here, and keep the data in the folder {LocalDirectory.Default}",
        Recursive = true,
    };

    public static Option<string> Data { get; } = new("--data")
    {
        Description = "As --local, with this data directory. By default FEMTO_DATA",
        HelpName = "folder",
        Recursive = true,
    };

    public FemtoClient Client =>
        _client ??= new(IsLocal ? OpenDirectory(urls: null) : GivenServer, parsed.GetValue(Key));

    public Uri? Address => _client?.Server;

    /// <summary>Null with a server, and before the first use.</summary>
    public LocalDirectory? Directory { get; private set; }

    /// <summary>Canceled by Ctrl+C, or by the end of a service that this command has started.</summary>
    public CancellationToken Token => _ended.Token;

    private string? GivenServer => parsed.GetValue(Server);

    // A flag goes before a variable.
    private bool IsLocal => parsed.GetValue(Local) || parsed.GetValue(Data) is not null
        || (GivenServer is null && Variable("FEMTO_SERVER") is null && Variable("FEMTO_DATA") is not null);

    /// <summary>Returns the address at which the data directory is served.</summary>
    public string OpenDirectory(string? urls)
    {
        if (GivenServer is not null)
        {
            throw new Failure(ExitCode.BadRequest, "--server cannot be given with --local, --data or serve.");
        }

        var path = parsed.GetValue(Data) ?? Variable("FEMTO_DATA") ?? Variable("Femto__DataDirectory");
        Directory = path is ""
            ? throw new Failure(ExitCode.BadRequest, "--data needs a folder's name.")
            : new LocalDirectory(path ?? LocalDirectory.Default, interrupted);
        Directory.Lost.ContinueWith(_ => _ended.Cancel(), TaskScheduler.Default);
        return Directory.Open(mayCreate, urls);
    }

    /// <summary>The failure that an exception stands for; null if it can only be a bug.</summary>
    public Failure? Explain(Exception exception) => (exception, Directory) switch
    {
        (OperationCanceledException, _) when interrupted.IsCancellationRequested => new(
            ExitCode.Interrupted,
            "Interrupted. A job that was already submitted "
            + (Directory is { IsOwn: true } ? $"goes on when {Directory.Path} is next opened." : "keeps running.")),
        (not Failure, { Lost.IsCompleted: true } lost) => lost.Loss(),
        (FemtoException { StatusCode: 401 }, { } keyed) => new(
            ExitCode.Denied, $"{keyed.Path} has access keys, and needs a valid one as --key or in FEMTO_KEY."),
        _ => Failure.Of(exception, Address),
    };

    public void Dispose()
    {
        Directory?.Dispose();
        _ended.Dispose();
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
