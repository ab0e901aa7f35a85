using FemtoService.Access;
using FemtoService.Settings;

namespace FemtoService.Queries;

/// <summary>
/// Everything that a request computes takes its turn here, so that no number of requests can use up the threads or the
/// memory. Light queries have a lane of their own, and never wait behind heavy ones.
/// </summary>
internal sealed class QueryQueue(ServiceLimits limits)
{
    private const int LightWaitingPerKey = 1000;

    public QueryLane Heavy { get; } = new(limits.MaxRunningQueries, limits.MaxQueryBytes, limits.MaxWaitingQueries);

    public QueryLane Light { get; } = new(
        (int)Math.Min(2L * limits.MaxRunningQueries, int.MaxValue),
        limits.MaxQueryBytes / 4,
        Math.Max(LightWaitingPerKey, limits.MaxWaitingQueries));

    public Task<QueryLane.Turn> EnterAsync(Caller caller, QuerySize size, CancellationToken token)
    {
        // One key's long queries leave threads free for the other keys.
        var threadsOfKey = size.IsHeavy && caller.HasKey ? Math.Max(1, limits.MaxRunningQueries / 2) : int.MaxValue;
        return (size.IsHeavy ? Heavy : Light).EnterAsync(caller.KeyId ?? Guid.Empty, threadsOfKey, size, token);
    }
}
