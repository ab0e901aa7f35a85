using System.Diagnostics;
using FemtoService.Storage.Files;

namespace FemtoService.Cli;

/// <summary>A data directory for the length of one command: served by whoever has it open, or by a child.</summary>
/// <param name="path">As the user gave it.</param>
/// <param name="interrupted">Ends the waits for a service to start and to stop.</param>
internal sealed class LocalDirectory(string path, CancellationToken interrupted) : IDisposable
{
    public const string Default = "femto-data";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly DirectoryUsers _users = new(path);
    private readonly TaskCompletionSource _lost = new();
    private IDisposable? _membership;
    private ChildService? _child;
    private volatile bool _isOpen;

    public string Path => path;

    /// <summary>What another command needs to find this directory, after a space; nothing for the usual one.</summary>
    public string DataFlag => path == Default ? "" : $" --data {FlagWording.Quoted(path)}";

    /// <summary>Whether this command has started the service, so that jobs pause when it ends.</summary>
    public bool IsOwn => _child is not null;

    /// <summary>Completes if the child ends while it is needed.</summary>
    public Task Lost => _lost.Task;

    /// <summary>Returns the address of the directory's service, which is started if there is none.</summary>
    /// <param name="mayCreate">Whether the command has any use for an empty directory.</param>
    /// <param name="urls">Where a child serves others; null if it is only for femto.</param>
    public string Open(bool mayCreate, string? urls)
    {
        Prepare(mayCreate);
        var waiting = Stopwatch.StartNew();
        var failedStarts = 0;
        while (true)
        {
            _membership ??= _users.TryJoin();

            // A child that has lost the directory to another command's child is about to exit.
            if (_membership is not null && _users.FindService() is var (address, process)
                && (_child is null || process == $"{_child.Id}"))
            {
                _isOpen = true;
                return address;
            }

            if (_child is { HasExited: true })
            {
                // Another command's look at the lock can fail a start, so one failure is not believed.
                if (!_users.IsServed && ++failedStarts > 1)
                {
                    throw new Failure(ExitCode.Unavailable, _child.LastWords());
                }

                _child.Dispose();
                _child = null;
                waiting.Restart();
            }
            else if (_child is null && _membership is not null && !_users.IsServed)
            {
                _child = new ChildService(System.IO.Path.GetFullPath(path), urls, OnExit);
            }
            else if (_child is null && waiting.Elapsed > Patience)
            {
                throw new Failure(
                    ExitCode.Unavailable,
                    $"{path} is in use by a service that gives no address on this machine. Name that as --server, or "
                    + "choose another directory with --data.");
            }

            Task.Delay(Pause, interrupted).GetAwaiter().GetResult();
        }
    }

    public Failure Loss() => new(
        ExitCode.Unavailable,
        $"The service on {path} has stopped. Its jobs go on when the directory is next opened. {_child!.LastWords()}");

    public void Dispose()
    {
        _isOpen = false;
        _membership?.Dispose();
        if (_child is not null)
        {
            _child.Release(interrupted.IsCancellationRequested || IsUsedByOthers() ? TimeSpan.Zero : Patience);
            _child.Dispose();
        }
    }

    private void Prepare(bool mayCreate)
    {
        // Looked at first, since another command may be creating the directory.
        var hasOtherFiles = Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path)
            .Any(entry => System.IO.Path.GetFileName(entry) is not (['.', ..] or "lost+found"));
        if (_users.IsDataDirectory)
        {
            return;
        }

        if (hasOtherFiles || File.Exists(path))
        {
            throw new Failure(
                ExitCode.BadRequest,
                $"{path} is not a data directory. --data names where femto keeps its datasets and results: a new or "
                + "empty folder, or one that it has used before.");
        }

        if (!mayCreate)
        {
            throw new Failure(
                ExitCode.NotFound,
                $"There is no data directory {System.IO.Path.GetFullPath(path)}. Name yours with --data or "
                + "FEMTO_DATA.");
        }

        Directory.CreateDirectory(path);
    }

    private bool IsUsedByOthers()
    {
        using var exclusion = _users.TryExclude();
        return exclusion is null;
    }

    private void OnExit()
    {
        if (_isOpen)
        {
            _lost.TrySetResult();
        }
    }
}
