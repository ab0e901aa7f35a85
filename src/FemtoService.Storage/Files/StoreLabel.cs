using System.Text.Json;

namespace FemtoService.Storage.Files;

/// <summary>The file that gives a data directory's format version, and says which database belongs to it.</summary>
internal sealed record StoreLabel(int FormatVersion, Guid Id, bool UsesPostgreSql)
{
    private const int Version = 1;

    /// <summary>A label that is not written yet.</summary>
    public static StoreLabel New() => new(Version, Guid.NewGuid(), UsesPostgreSql: false);

    /// <summary>Null if the directory has none.</summary>
    public static StoreLabel? Read(DataDirectory directory)
    {
        if (!File.Exists(directory.Label))
        {
            return null;
        }

        try
        {
            var label = JsonSerializer.Deserialize<StoreLabel>(
                File.ReadAllText(directory.Label), JsonSerializerOptions.Web);
            return label?.FormatVersion > Version
                ? throw new StorageException(
                    "The data directory was written by a later version of the service. Run that version.")
                : label;
        }
        catch (JsonException)
        {
            throw new StorageException($"{directory.Label} is damaged. Restore it from a backup.");
        }
    }

    /// <summary>The caller must be the only writer.</summary>
    public StoreLabel Write(DataDirectory directory)
    {
        var draft = directory.Label + ".new";
        using (var file = File.Create(draft))
        {
            JsonSerializer.Serialize(file, this, JsonSerializerOptions.Web);
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, directory.Label, overwrite: true);
        return this;
    }
}
