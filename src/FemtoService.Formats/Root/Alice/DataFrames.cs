using System.Text.RegularExpressions;

namespace FemtoService.Formats.Root.Alice;

/// <summary>A DF_ folder: one part of every table. An index counts from the start of its own folder.</summary>
/// <param name="Name">The folder's path.</param>
/// <param name="Tables">By their names without a version.</param>
internal sealed record DataFrame(string Name, IReadOnlyDictionary<string, RootEntry> Tables);

/// <summary>How ALICE's AO2D files, and the tables derived from them, name their folders and trees.</summary>
internal static partial class DataFrames
{
    public static bool Holds(RootEntry entry) => entry.IsTable && InFrame().IsMatch(entry.Path);

    public static List<DataFrame> Of(IEnumerable<RootEntry> entries) =>
    [
        .. entries.Where(Holds).GroupBy(entry => InFrame().Match(entry.Path).Groups["folder"].Value).Select(folder =>
            new DataFrame(folder.Key, folder.DistinctBy(TableName).ToDictionary(TableName))),
    ];

    public static string TableName(RootEntry entry) => WithoutVersion(entry.Key.Name);

    public static string WithoutVersion(string name) => Version().Replace(name, "");

    /// <summary>Whether the column may number the rows of a table of collisions.</summary>
    public static bool IsCollisionIndex(string column) => CollisionIndex().IsMatch(column);

    /// <summary>The table that fIndexUDCollisions points into is O2udcollision. Its name may be cut short.</summary>
    public static string? TargetOf(string index, IEnumerable<string> tables) => tables
        .Where(table => table is ['O', '2', ..] && IsCollisionIndex($"fIndex{table[2..]}"))
        .Where(table => index.StartsWith($"fIndex{table[2..]}", StringComparison.OrdinalIgnoreCase))
        .MaxBy(table => table.Length);

    // The earliest conversions call their folders time frames.
    [GeneratedRegex(@"^(?<folder>(.*/)?[DT]F_\d+)/[^/]+$")]
    private static partial Regex InFrame();

    [GeneratedRegex(@"_\d{3}$")]
    private static partial Regex Version();

    [GeneratedRegex(@"^fIndex(?!Array|Slice)\w*(col|event)\w*$", RegexOptions.IgnoreCase)]
    private static partial Regex CollisionIndex();
}
