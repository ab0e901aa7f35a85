using System.Globalization;

namespace FemtoService.Hosting;

/// <summary>The "Femto" section of the configuration.</summary>
/// <param name="DataDirectory">Where everything is stored; a relative path starts at the working directory.</param>
/// <param name="Workers">The number of threads that run jobs.</param>
internal sealed record FemtoSettings(string DataDirectory, int Workers);

/// <summary>A setting that the service cannot start with.</summary>
internal sealed class SettingsException(string message) : Exception(message);

internal static class SettingsSetup
{
    private const string DefaultUrl = "http://127.0.0.1:5080";
    private const int MaxWorkers = 1024;

    public static void AddSettings(this WebApplicationBuilder builder)
    {
        var configuration = builder.Configuration;
        RefuseUnknownKeys(configuration.GetSection("Femto"));
        builder.Services.AddSingleton(new FemtoSettings(
            DataDirectory(configuration["Femto:DataDirectory"]),
            Workers(configuration["Femto:Workers"])));

        // Not in appsettings.json, where it would override ASPNETCORE_URLS and ASPNETCORE_HTTP_PORTS.
        string[] addresses =
            [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];
        if (addresses.All(key => string.IsNullOrEmpty(configuration[key])))
        {
            builder.WebHost.UseUrls(DefaultUrl);
        }
    }

    // A misspelled setting would otherwise send data to the default folder without a word.
    private static void RefuseUnknownKeys(IConfigurationSection section)
    {
        var known = typeof(FemtoSettings).GetProperties().Select(property => property.Name).ToList();
        var stray = section.GetChildren().FirstOrDefault(c => !known.Contains(c.Key, StringComparer.OrdinalIgnoreCase));
        if (stray is not null)
        {
            throw new SettingsException($"{stray.Path} is not a setting. Allowed: {string.Join(", ", known)}.");
        }
    }

    private static string DataDirectory(string? text) => string.IsNullOrWhiteSpace(text)
        ? throw new SettingsException("Femto:DataDirectory must name a folder.")
        : text;

    private static int Workers(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return Environment.ProcessorCount;
        }

        return int.TryParse(text, CultureInfo.InvariantCulture, out var workers) && workers is >= 1 and <= MaxWorkers
            ? workers
            : throw new SettingsException($"Femto:Workers is '{text}', but must be from 1 to {MaxWorkers}.");
    }
}
