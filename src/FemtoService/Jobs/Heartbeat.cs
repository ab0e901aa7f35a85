using System.Diagnostics;

namespace FemtoService.Jobs;

/// <summary>
/// A running job's link to its row. Publishing progress is also how the job learns that it was canceled or deleted.
/// </summary>
/// <param name="tryPublish">Stores the progress; false if the job is no longer wanted.</param>
/// <param name="shutdown">Fires when the service stops. The job is then resumed at the next start.</param>
internal sealed class Heartbeat(Func<double, bool> tryPublish, CancellationToken shutdown)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(300);

    private long _lastBeat = Stopwatch.GetTimestamp();

    /// <summary>Cheap enough to call every millisecond. Throws if the job must stop.</summary>
    public void Report(double progress)
    {
        shutdown.ThrowIfCancellationRequested();
        if (Stopwatch.GetElapsedTime(_lastBeat) < Interval)
        {
            return;
        }

        if (!tryPublish(Math.Clamp(progress, 0, 1)))
        {
            throw new JobWithdrawnException();
        }

        _lastBeat = Stopwatch.GetTimestamp();
    }
}
