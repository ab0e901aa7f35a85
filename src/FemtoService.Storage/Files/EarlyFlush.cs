using Microsoft.Win32.SafeHandles;

namespace FemtoService.Storage.Files;

/// <summary>
/// Lets the disk catch up while a large file is still being written, so that making it durable takes little longer.
/// </summary>
internal sealed class EarlyFlush(SafeFileHandle file)
{
    private const long BytesBetweenFlushes = 16 << 20;

    private Task _running = Task.CompletedTask;
    private long _unflushed;

    public void Wrote(long bytes)
    {
        // A failed flush stays, to be thrown by Complete: a later one could succeed although the data is lost.
        if ((_unflushed += bytes) >= BytesBetweenFlushes && _running.IsCompletedSuccessfully)
        {
            _running = Task.Run(() => RandomAccess.FlushToDisk(file));
            _unflushed = 0;
        }
    }

    /// <summary>Returns once all that was written is on the disk.</summary>
    public void Complete()
    {
        _running.GetAwaiter().GetResult();
        RandomAccess.FlushToDisk(file);
    }
}
