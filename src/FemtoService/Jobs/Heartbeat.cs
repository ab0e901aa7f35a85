using System.Diagnostics;
using FemtoService.Hosting;

namespace FemtoService.Jobs;

/// <summary>
/// A running step's link to its job. Publishing progress is also how it learns that it was canceled or deleted.
/// </summary>
/// <param name="publish">Stores the progress, and throws if the step is no longer wanted.</param>
/// <param name="shutdown">Fires when the process stops. The step is then left to another.</param>
internal sealed class Heartbeat(Action<double> publish, CancellationToken shutdown)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(300);

    private long _lastBeat = Stopwatch.GetTimestamp();

    /// <summary>Cheap enough to call every millisecond. Throws if the step must stop.</summary>
    public void Report(double progress)
    {
        shutdown.ThrowIfCancellationRequested();
        if (Stopwatch.GetElapsedTime(_lastBeat) < Interval)
        {
            return;
        }

        try
        {
            publish(Math.Clamp(progress, 0, 1));
        }
        catch (Exception exception) when (Outage.IsDatabaseAway(exception))
        {
            // An hour's import should not start over because the database was restarted.
        }

        _lastBeat = Stopwatch.GetTimestamp();
    }
}
