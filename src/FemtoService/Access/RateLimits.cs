using System.Threading.RateLimiting;
using FemtoService.Http;
using FemtoService.Settings;

namespace FemtoService.Access;

/// <summary>Limits the requests of each access key.</summary>
internal static class RateLimits
{
    public static void AddRateLimits(this IServiceCollection services, ServiceLimits limits)
    {
        services.AddRateLimiter(options =>
        {
            options.GlobalLimiter = PartitionedRateLimiter.Create((HttpContext http) => Allowance(http, limits));
            options.OnRejected = (rejection, _) => throw ProblemException.TooMany(
                $"You have sent more than {limits.RequestsPerMinute(hasKey: true)} requests in a minute. Wait a "
                + $"moment, and then send fewer. {ServiceLimits.Hint(nameof(limits.MaxRequestsPerMinute))}",
                rejection.Lease.TryGetMetadata(MetadataName.RetryAfter, out var wait) ? wait : TimeSpan.Zero);
        });
    }

    /// <summary>
    /// A minute's worth can be spent at once, and comes back evenly. Routes without a caller are free.
    /// </summary>
    private static RateLimitPartition<Guid> Allowance(HttpContext http, ServiceLimits limits)
    {
        if (http.Features.Get<Caller>() is not { } caller || limits.RequestsPerMinute(caller.HasKey) is not { } most)
        {
            return RateLimitPartition.GetNoLimiter(Guid.AllBitsSet);
        }

        var perPeriod = (int)Math.Ceiling(most / 60.0);
        return RateLimitPartition.GetTokenBucketLimiter(caller.KeyId ?? Guid.Empty, _ => new()
        {
            TokenLimit = most,
            TokensPerPeriod = perPeriod,
            ReplenishmentPeriod = TimeSpan.FromMinutes((double)perPeriod / most),
        });
    }
}
