using System.Text.Json;
using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>The import options that keep further columns, as lists of names.</summary>
internal static class ColumnOptions
{
    /// <summary>Adds what a spec needs to the columns that the options ask for.</summary>
    public static ImportOptions AlsoKeeping(this ImportOptions options, NeededColumns? needed)
    {
        options.TrackColumns = Spell(Parse(options.TrackColumns).Union(needed?.TrackColumns ?? []));
        options.EventColumns = Spell(Parse(options.EventColumns).Union(needed?.EventColumns ?? []));
        return options;
    }

    /// <summary>The same for all options that give the same results, whichever further columns they keep.</summary>
    public static string Meaning(ImportOptions? options)
    {
        var fields = JsonSerializer.SerializeToNode(options ?? new())!;
        fields["trackColumns"] = null;

        // A file's own sphericity takes the place of the computed one.
        fields["eventColumns"] = Parse(options?.EventColumns).Contains("sphericity");
        return fields.ToJsonString();
    }

    private static string[] Parse(string? list) =>
        (list ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string? Spell(IEnumerable<string> names) => names.Any() ? string.Join(',', names) : null;
}
