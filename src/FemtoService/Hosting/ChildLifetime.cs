using System.Runtime.InteropServices;
using FemtoService.Storage.Files;

namespace FemtoService.Hosting;

/// <summary>
/// The life of a service that femto has started. It stops once that command has closed its standard input, as by
/// dying, and no other command uses the data directory.
/// </summary>
internal sealed class ChildLifetime(DataDirectory directory, IHostApplicationLifetime application)
    : IHostLifetime, IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    // A terminal sends Ctrl+C and its hangup to the child too, which other commands may still need.
    private readonly PosixSignalRegistration[] _signals =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => signal.Cancel = true),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal =>
        {
            signal.Cancel = true;
            application.StopApplication();
        }),
    ];

    private IDisposable? _exclusion;

    public Task WaitForStartAsync(CancellationToken cancellationToken)
    {
        application.ApplicationStarted.Register(new Thread(StopOnceUnused) { IsBackground = true }.Start);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        _exclusion?.Dispose();
    }

    private void StopOnceUnused()
    {
        using var input = Console.OpenStandardInput();
        input.CopyTo(Stream.Null);
        var users = new DirectoryUsers(directory.Root);
        while ((_exclusion = users.TryExclude()) is null)
        {
            Thread.Sleep(Pause);
        }

        application.StopApplication();
    }
}
