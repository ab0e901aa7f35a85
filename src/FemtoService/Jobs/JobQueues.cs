using Hangfire.States;

namespace FemtoService.Jobs;

/// <summary>
/// The workers share one queue. Steps of about a second or less have another, with one thread of its own, so that they
/// never wait behind work that cannot be interrupted: one huge event's triplets can take minutes.
/// </summary>
internal static class JobQueues
{
    public const long QuickUploadBytes = 4 << 20;
    public const long QuickSimulatedTracks = 200_000;
    public const long QuickPlannedTracks = 2_000_000;
    public const double QuickCombinations = 2e8;

    public static string Name(bool isQuick) => isQuick ? "quick" : EnqueuedState.DefaultQueue;
}
