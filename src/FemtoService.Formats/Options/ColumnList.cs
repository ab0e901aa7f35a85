using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;

namespace FemtoService.Formats.Options;

/// <summary>The options 'trackColumns' and 'eventColumns', as in "dca,w".</summary>
internal static class ColumnList
{
    // Each takes eight bytes for every track of a batch.
    private const int MaxColumns = 32;

    public static string[] Parse(string? option) =>
        [.. (option ?? "").Split(',', StringSplitOptions.TrimEntries).Where(name => name != "").Distinct()];

    public static string? Spell(IReadOnlyList<string> names) => names is [] ? null : string.Join(',', names);

    public static void Check(string? option, string field, Faults faults)
    {
        var names = Parse(option);
        faults.Require(names.Length <= MaxColumns, field, $"Give at most {MaxColumns} columns.");
        if (Array.Find(names, name => !ColumnNames.IsValid(name)) is { } unfit)
        {
            faults.Add(field, $"{EventFileException.Quote(unfit)} cannot be kept. {ColumnNames.Syntax}");
        }
    }
}
