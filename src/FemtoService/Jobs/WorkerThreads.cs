using System.Diagnostics;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Jobs;

/// <summary>What this process's workers are doing.</summary>
internal sealed class WorkerThreads(int workers)
{
    // A step that kills its process takes its neighbors along. Those that have died twice run one at a time, so that
    // only the culprit reaches the limit.
    private const int InterruptionsOfSuspect = 2;

    private static readonly TimeSpan IdleAfter = TimeSpan.FromSeconds(2);

    private readonly Lock _lock = new();
    private readonly Pool _main = new(workers);
    private readonly Pool _quick = new(Math.Min(workers, 1));
    private bool _runsSuspect;

    public int Busy => _main.Busy + _quick.Busy;

    /// <summary>False if the step has to wait. The <see cref="Janitor"/> then enqueues it again.</summary>
    public bool TryEnter(StepRow step)
    {
        lock (_lock)
        {
            if (IsSuspect(step) && _runsSuspect)
            {
                return false;
            }

            var pool = step.IsQuick ? _quick : _main;
            _runsSuspect |= IsSuspect(step);
            pool.Busy = pool.Busy + 1;
            pool.LastChange = Stopwatch.GetTimestamp();
            pool.Reached = step.EnqueuedAt;
            return true;
        }
    }

    public void Leave(StepRow step)
    {
        lock (_lock)
        {
            var pool = step.IsQuick ? _quick : _main;
            _runsSuspect &= !IsSuspect(step);
            pool.Busy = pool.Busy - 1;
            pool.LastChange = Stopwatch.GetTimestamp();
        }
    }

    /// <summary>
    /// The time up to which a queue has delivered what was put in: the present, if a thread has found nothing to do for
    /// a while, or else when the latest step here was enqueued.
    /// </summary>
    public DateTime? DeliveredUpTo(bool isQuick)
    {
        lock (_lock)
        {
            var pool = isQuick ? _quick : _main;
            var isIdle = pool.Busy < pool.Threads && Stopwatch.GetElapsedTime(pool.LastChange) > IdleAfter;
            return isIdle ? DateTime.UtcNow : pool.Reached;
        }
    }

    private static bool IsSuspect(StepRow step) => step.Interruptions >= InterruptionsOfSuspect;

    private sealed class Pool(int threads)
    {
        public int Threads => threads;

        public int Busy { get; set; }

        public long LastChange { get; set; } = Stopwatch.GetTimestamp();

        public DateTime? Reached { get; set; }
    }
}
