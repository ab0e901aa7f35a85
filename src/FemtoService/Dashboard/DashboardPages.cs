using FemtoService.Access;
using FemtoService.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace FemtoService.Dashboard;

/// <summary>Serves the files of Site, which are in the assembly. They hold no data, and so need no key.</summary>
internal static class DashboardPages
{
    private const string Prefix = "dashboard/";

    // Nothing comes from elsewhere and nothing inline runs, even if a user's text ever got into the markup.
    private const string Policy =
        "default-src 'self'; img-src 'self' blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static void MapDashboard(this WebApplication app)
    {
        var assembly = typeof(DashboardPages).Assembly;
        var types = new FileExtensionContentTypeProvider();
        var resources = assembly.GetManifestResourceNames();
        foreach (var name in resources.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            using var stream = assembly.GetManifestResourceStream(name)!;
            var content = new byte[stream.Length];
            stream.ReadExactly(content);
            var type = $"{types.Mappings[Path.GetExtension(name)]}; charset=utf-8";
            app.MapGet(name == $"{Prefix}index.html" ? "/" : name, (HttpContext http) =>
            {
                http.Response.Headers.ContentSecurityPolicy = Policy;
                return EntityTags.Tagged(http, content, type);
            }).ExcludeFromDescription().WithMetadata(AccessRule.Open);
        }
    }
}
