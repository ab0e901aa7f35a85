using System.Globalization;
using FemtoService.Formats;

namespace FemtoService.Hosting;

/// <summary>The "Femto" section of the configuration.</summary>
/// <param name="DataDirectory">Where everything is stored; a relative path starts at the working directory.</param>
/// <param name="Workers">The number of threads that run jobs.</param>
/// <param name="Import">The limits on what a file may hold.</param>
internal sealed record FemtoSettings(string DataDirectory, int Workers, ImportLimits Import);

/// <summary>A setting that the service cannot start with.</summary>
internal sealed class SettingsException(string message) : Exception(message);

internal static class SettingsSetup
{
    private const string DefaultUrl = "http://127.0.0.1:5080";
    private const int MaxWorkers = 1024;

    public static void AddSettings(this WebApplicationBuilder builder)
    {
        var configuration = builder.Configuration;
        RefuseUnknownKeys<FemtoSettings>(configuration.GetSection("Femto"));
        builder.Services.AddSingleton(new FemtoSettings(
            DataDirectory(configuration["Femto:DataDirectory"]),
            Workers(configuration["Femto:Workers"]),
            Limits<ImportLimits>(configuration.GetSection("Femto:Import"))));

        // Not in appsettings.json, where it would override ASPNETCORE_URLS and ASPNETCORE_HTTP_PORTS.
        string[] addresses =
            [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];
        if (addresses.All(key => string.IsNullOrEmpty(configuration[key])))
        {
            builder.WebHost.UseUrls(DefaultUrl);
        }
    }

    // A misspelled setting would otherwise send data to the default folder without a word.
    private static void RefuseUnknownKeys<TSettings>(IConfigurationSection section)
    {
        var known = typeof(TSettings).GetProperties().Select(property => property.Name).ToList();
        var stray = section.GetChildren().FirstOrDefault(c => !known.Contains(c.Key, StringComparer.OrdinalIgnoreCase));
        if (stray is not null)
        {
            throw new SettingsException($"{stray.Path} is not a setting. Allowed: {string.Join(", ", known)}.");
        }
    }

    /// <summary>Reads a section whose settings are all positive whole numbers.</summary>
    private static TLimits Limits<TLimits>(IConfigurationSection section)
        where TLimits : new()
    {
        RefuseUnknownKeys<TLimits>(section);
        foreach (var property in typeof(TLimits).GetProperties())
        {
            var most = property.PropertyType == typeof(int) ? Array.MaxLength : long.MaxValue;
            if (section[property.Name] is { } text
                && !(long.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit >= 1 && limit <= most))
            {
                throw new SettingsException(
                    $"{section.Path}:{property.Name} is '{text}', but must be from 1 to {most}.");
            }
        }

        return section.Get<TLimits>() ?? new TLimits();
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
