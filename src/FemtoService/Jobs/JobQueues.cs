using Hangfire.States;

namespace FemtoService.Jobs;

/// <summary>
/// The workers share one queue. Steps of about a second or less have another, with one thread of its own, so that they
/// never wait behind work that cannot be interrupted: one huge event's triplets can take minutes.
/// </summary>
internal static class JobQueues
{
    public static string Name(bool isQuick) => isQuick ? "quick" : EnqueuedState.DefaultQueue;
}
