using FemtoService.Settings;
using Microsoft.Net.Http.Headers;

namespace FemtoService.Access;

internal static class AccessSetup
{
    public static void AddAccess(this IServiceCollection services, FemtoSettings settings)
    {
        services.AddSingleton<FirstKey>().AddSingleton<KeylessGuard>().AddScoped<KeyStore>().AddScoped<AccessCheck>();
        services.AddScoped<Receipts>().AddRateLimits(settings.Limits);
        services.AddCors(options => options.AddDefaultPolicy(policy => policy
            .WithOrigins(settings.CorsOrigins.Contains("*") ? ["*"] : [.. settings.CorsOrigins])
            .AllowAnyMethod()
            .AllowAnyHeader()
            .WithExposedHeaders(HeaderNames.Location, HeaderNames.ETag, HeaderNames.RetryAfter)
            .SetPreflightMaxAge(TimeSpan.FromMinutes(10))));
    }

    public static void UseAccess(this WebApplication app)
    {
        app.Services.GetRequiredService<FirstKey>().TakeFromSettings();

        // First, since a preflight carries no key, and a page should be able to read a refusal.
        app.UseCors();
        app.UseMiddleware<AccessCheck>();
        app.UseRateLimiter();
    }
}
