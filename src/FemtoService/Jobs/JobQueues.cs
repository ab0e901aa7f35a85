using System.Linq.Expressions;
using Hangfire;
using Hangfire.States;

namespace FemtoService.Jobs;

/// <summary>
/// The workers share one queue. Jobs of about a second or less have another, with one thread of its own, so that they
/// never wait behind work that cannot be interrupted: one huge event's triplets can take minutes.
/// </summary>
internal static class JobQueues
{
    public const string Quick = "quick";

    public const long QuickUploadBytes = 4 << 20;
    public const long QuickSimulatedTracks = 200_000;
    public const long QuickPlannedTracks = 2_000_000;
    public const double QuickCombinations = 2e8;

    public static void Enqueue<TJob>(this IBackgroundJobClient jobs, bool isQuick, Expression<Action<TJob>> run) =>
        jobs.Create(run, new EnqueuedState(isQuick ? Quick : EnqueuedState.DefaultQueue));
}
