using System.Globalization;
using System.Net;
using FemtoService.Formats;

namespace FemtoService.Settings;

/// <summary>Reads the settings, and refuses any that is unknown or out of range.</summary>
internal static class SettingsReader
{
    private const string DefaultUrl = "http://127.0.0.1:5080";
    private const int MaxWorkers = 1024;

    public static FemtoSettings AddSettings(this WebApplicationBuilder builder)
    {
        var settings = Read(builder.Configuration.GetSection("Femto"));
        builder.Services.AddSingleton(settings).AddSingleton(settings.Limits);

        // Not in appsettings.json, where it would override ASPNETCORE_URLS and ASPNETCORE_HTTP_PORTS.
        string[] addresses =
            [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];
        if (addresses.All(key => string.IsNullOrEmpty(builder.Configuration[key])))
        {
            // Several workers can share a machine, and none may take the API's port.
            builder.WebHost.UseUrls(settings.ServesApi ? DefaultUrl : "http://127.0.0.1:0");
        }

        return settings;
    }

    private static FemtoSettings Read(IConfigurationSection femto)
    {
        RefuseUnknownKeys<FemtoSettings>(femto);
        var postgreSql = Text(femto["PostgreSql"]);
        var role = Role(Text(femto["Role"]), postgreSql);
        var workers = Workers(Text(femto["Workers"]));
        var recovery = Numbers<RecoverySettings>(femto.GetSection("Recovery"));
        return new FemtoSettings
        {
            DataDirectory = Text(femto["DataDirectory"])
                ?? throw new SettingsException("Femto:DataDirectory must name a folder."),
            PostgreSql = postgreSql is null ? null : PostgreSqlSetting.WithDefaults(postgreSql, workers, recovery),
            Role = role,
            Workers = role == ProcessRole.Api ? 0 : workers,
            AdminKey = AdminKey(Text(femto["AdminKey"])),
            CorsOrigins = [.. Items(femto.GetSection("CorsOrigins")).Select(text => text == "*" ? text : Origin(text))],
            TrustedProxies = [.. Items(femto.GetSection("TrustedProxies")).Select(Network)],
            ImportFolders = [.. Items(femto.GetSection("ImportFolders")).Select(Folder).Distinct()],
            Limits = Numbers<ServiceLimits>(femto.GetSection("Limits")),
            Import = Numbers<ImportLimits>(femto.GetSection("Import")),
            Recovery = recovery,
        };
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
    private static TSection Numbers<TSection>(IConfigurationSection section)
        where TSection : new()
    {
        RefuseUnknownKeys<TSection>(section);
        foreach (var property in typeof(TSection).GetProperties())
        {
            var most = property.PropertyType == typeof(long) ? long.MaxValue : Array.MaxLength;
            if (section[property.Name] is { } text
                && !(long.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit >= 1 && limit <= most))
            {
                throw new SettingsException(
                    $"{section.Path}:{property.Name} is '{text}', but must be a whole number from 1 to {most}.");
            }
        }

        return section.Get<TSection>() ?? new TSection();
    }

    private static string? Text(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;

    private static ProcessRole Role(string? text, string? postgreSql) => text?.ToUpperInvariant() switch
    {
        null or "BOTH" => ProcessRole.Both,
        "API" or "WORKER" when postgreSql is null => throw new SettingsException(
            $"Femto:Role is '{text}', which needs Femto:PostgreSql. With SQLite, one process does everything."),
        "API" => ProcessRole.Api,
        "WORKER" => ProcessRole.Worker,
        _ => throw new SettingsException($"Femto:Role is '{text}', but must be api, worker or both."),
    };

    private static int Workers(string? text) => text switch
    {
        null => Environment.ProcessorCount,
        _ when int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count is >= 1 and <= MaxWorkers =>
            count,
        _ => throw new SettingsException($"Femto:Workers is '{text}', but must be from 1 to {MaxWorkers}."),
    };

    private static string? AdminKey(string? text) => text is null || text.All(c => c is > ' ' and <= '~')
        ? text
        : throw new SettingsException("Femto:AdminKey must be printable ASCII without spaces, to fit in a header.");

    // A list in a file, or separated by commas on the command line.
    private static IEnumerable<string> Items(IConfigurationSection section) => section.AsEnumerable()
        .SelectMany(entry => entry.Value?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        .Where(text => text != "");

    private static string Folder(string text) => Path.IsPathFullyQualified(text) && Directory.Exists(text)
        ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(text))
        : throw new SettingsException($"Femto:ImportFolders has '{text}', but each must be the full path of a folder.");

    private static IPNetwork Network(string text) =>
        IPNetwork.TryParse(text, out var network) ? network
        : IPAddress.TryParse(text, out var address) ? new(address, 8 * address.GetAddressBytes().Length)
        : throw new SettingsException(
            $"Femto:TrustedProxies has '{text}', but each must be like 127.0.0.1, ::1 or 10.0.0.0/8.");

    private static string Origin(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri is { Scheme: "http" or "https", PathAndQuery: "/" }
            ? $"{uri.Scheme}://{uri.Authority}"
            : throw new SettingsException(
                $"Femto:CorsOrigins has '{text}', but each must be * or like https://plots.example.org:8443.");
}
