using System.Globalization;
using System.Text.RegularExpressions;

namespace FemtoService.Formats.Options;

/// <summary>What a line that heads an event looks like. The option 'eventStart' is a list of these.</summary>
/// <param name="Start">The text that it starts with, which may be empty.</param>
/// <param name="Fields">The number of its fields, without a # in front; null for any.</param>
internal sealed record LineShape(string Start, int? Fields)
{
    public const int MostFields = 200;

    public const string Syntax = "Must be up to 10 lines, joined by commas. Give each by its number of fields, up to "
        + "200, or by up to 100 characters that it starts with, as in 5,9 or # event.";

    private const int MostLines = 10;
    private const int LongestStart = 100;

    /// <summary>Whether a number follows its start.</summary>
    public bool IsNumeric { get; init; }

    /// <summary>Reads the option `eventStart`; null if it is not valid.</summary>
    public static LineShape[]? ParseAll(string option)
    {
        var shapes = Array.ConvertAll(option.Split(',', StringSplitOptions.TrimEntries), item =>
            int.TryParse(item, CultureInfo.InvariantCulture, out var fields)
                ? new("", fields)
                : new LineShape(item, null));
        return shapes.Length <= MostLines && Array.TrueForAll(shapes, shape =>
            shape is { Fields: > 0 and <= MostFields } or { Start.Length: > 0 and <= LongestStart })
            ? shapes
            : null;
    }

    /// <summary>A pattern for the start of a trimmed line of this shape, which consumes nothing.</summary>
    public string Pattern()
    {
        var words = Start.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(Regex.Escape);
        return $"(?={string.Join(@"\s*", words)}{(IsNumeric ? @"\s*[-+.0-9]" : "")})"
            + (Fields is { } fields ? $@"(?=(?>#*\s*)(?>\S+\s*){{{fields}}}$)" : "");
    }
}
