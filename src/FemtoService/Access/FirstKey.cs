using FemtoService.Hosting;
using FemtoService.Settings;

namespace FemtoService.Access;

/// <summary>Turns keys on at start-up, if the settings give one, or if others can reach the service.</summary>
internal sealed partial class FirstKey(IServiceProvider services, FemtoSettings settings, ILogger<FirstKey> logger)
{
    private const int AdvisedLength = 24;

    private readonly TaskCompletionSource _settled = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Requests wait for this, as the addresses are certain only once the server is listening.</summary>
    public Task Settled => _settled.Task;

    public void TakeFromSettings()
    {
        if (settings.AdminKey is not { } key)
        {
            return;
        }

        if (!services.InScope((KeyStore keys) => keys.SetFromSettings(key)))
        {
            LogRevoked();
        }
        else if (key.Length < AdvisedLength)
        {
            LogShort(AdvisedLength);
        }
    }

    public void Settle(IEnumerable<string> addresses)
    {
        var listensBeyond = addresses.Any(address => !KeylessGuard.IsLoopback(BindingAddress.Parse(address).Host));
        var exposure = listensBeyond ? "Listening beyond loopback"
            : settings.TrustedProxies.Count > 0 ? "Femto:TrustedProxies"
            : null;
        if (exposure is not null && settings.ServesApi
            && services.InScope((KeyStore keys) => keys.CreateFirst()) is { } key)
        {
            // Not through the logger, whose level could hide it.
            Console.WriteLine($"{exposure} turns keys on. Admin key, shown only once: {key}");
        }

        _settled.SetResult();
    }

    [LoggerMessage(LogLevel.Warning, "The key in Femto:AdminKey has been revoked, and stays so. Set a new one")]
    private partial void LogRevoked();

    [LoggerMessage(LogLevel.Warning, "Femto:AdminKey could be guessed. Give it {Length} or more random characters")]
    private partial void LogShort(int length);
}
