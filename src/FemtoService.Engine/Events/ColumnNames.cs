using System.Text.RegularExpressions;

namespace FemtoService.Engine.Events;

/// <summary>The names of further values of each track and of each event.</summary>
internal sealed partial record ColumnNames(IReadOnlyList<string> OfTracks, IReadOnlyList<string> OfEvents)
{
    public const string Syntax =
        "A column's name starts with a letter or _, and has up to 100 letters, digits, spaces and _ . / + - ( ) [ ].";

    public static ColumnNames None { get; } = new([], []);

    /// <summary>Those of a sample that has no further columns.</summary>
    public static ColumnNames Plain { get; } = new([], [EventColumn.VertexZ]);

    /// <summary>The same with the columns of the emission points, which come last.</summary>
    public ColumnNames WithPoints() => Union(new(EmissionPoint.Columns, []));

    /// <summary>Such a name is plain text in a list, a plot, TeX and a spreadsheet.</summary>
    public static bool IsValid(string name) => Pattern().IsMatch(name);

    public ColumnNames Union(ColumnNames other) =>
        new([.. OfTracks.Union(other.OfTracks)], [.. OfEvents.Union(other.OfEvents)]);

    public bool Contains(ColumnNames other) =>
        other.OfTracks.All(OfTracks.Contains) && other.OfEvents.All(OfEvents.Contains);

    [GeneratedRegex(@"\A[\p{L}_][\p{L}\p{N} _./+()\[\]-]{0,99}(?<! )\z")]
    private static partial Regex Pattern();
}
