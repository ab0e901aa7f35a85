using System.Threading.RateLimiting;
using FemtoService.Access;
using FemtoService.Http;

namespace FemtoService.Admission;

internal static class AdmissionSetup
{
    public static void AddAdmission(this IServiceCollection services, ServiceLimits limits)
    {
        services.AddSingleton(limits).AddSingleton<WorkLimits>().AddScoped<Receipts>().AddScoped<JobAdmission>();
        services.AddSingleton<QueryQueue>();
        services.AddRateLimiter(options =>
        {
            options.GlobalLimiter = PartitionedRateLimiter.Create((HttpContext http) => Allowance(http, limits));
            options.OnRejected = (rejection, _) => throw ProblemException.TooMany(
                $"More than {limits.RequestsPerMinute(hasKey: true)} requests a minute. Send fewer; ?wait=60 on a "
                + $"status replaces polling. {ServiceLimits.Hint(nameof(limits.MaxRequestsPerMinute))}",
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
