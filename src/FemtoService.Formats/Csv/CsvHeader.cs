using System.Text.RegularExpressions;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Options;
using nietras.SeparatedValues;

namespace FemtoService.Formats.Csv;

/// <summary>A line read as a table's header, with one choice of separator.</summary>
internal sealed partial class CsvHeader
{
    /// <summary>As a separator, any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    private const int MostColumns = 10_000;

    public CsvHeader(string line, char separator, ImportOptions options)
        : this(NamesIn(line, separator), separator, options)
    {
    }

    private CsvHeader(IEnumerable<string> names, char separator, ImportOptions options)
    {
        Separator = separator;
        Columns = [.. names.Take(MostColumns).Select(name => new Column(name, isList: false))];
        Search = new ColumnSearch(Columns, options);
    }

    public static char[] Separators { get; } = [',', ';', '\t', '|', Spaces];

    public char Separator { get; }

    public Column[] Columns { get; }

    public ColumnSearch Search { get; }

    public bool IsComplete => Search.Candidates.Count > 0;

    public static SepReaderOptions RowOptions(char separator) => new(new Sep(separator == Spaces ? '\t' : separator))
    {
        HasHeader = false,
        DisableColCountCheck = true,
    };

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart(" \t\"") is ['#' or '%', ..] or ['/', '/', ..];

    /// <summary>For a table whose columns are given by position.</summary>
    public static CsvHeader Numbered(int columns, char separator, ImportOptions options) => new(
        Enumerable.Range(1, columns).Select(ColumnChoices.NameAt), separator, ColumnChoices.NamingPositions(options));

    /// <summary>
    /// Whether the line is a list of leaves for TTree's ReadFile, whose colons are not the rows' separator.
    /// </summary>
    public static bool IsLeafList(string line) => LeafList().IsMatch(line);

    /// <summary>The fields of one line, without empty ones at the end.</summary>
    public static string[] Split(string line, char separator)
    {
        var text = separator == Spaces ? new string([.. AlignedText.WithTabs(line, new char[line.Length + 1])]) : line;
        using var reader = (RowOptions(separator) with { Unescape = true, Trim = SepTrim.All }).FromText(text);
        string[] fields = reader.MoveNext() ? [.. reader.Current[..].ToStringsArray().Select(cell => cell.Trim())] : [];
        return fields[..(Array.FindLastIndex(fields, field => field != "") + 1)];
    }

    /// <summary>Null unless the line is a row of units, as may stand below the names.</summary>
    public CsvHeader? WithUnits(string line, ImportOptions options)
    {
        var units = Array.ConvertAll(Split(line, Separator), unit => unit.Trim('[', ']', '(', ')'));
        var momentum = Array.IndexOf(Columns, Search.Candidates[0].Momentum);
        var isUnits = Units.PerGeV(units.ElementAtOrDefault(momentum) ?? "") is not null
            || (units.Contains("-") && !line.Any(char.IsAsciiDigit));
        return !isUnits ? null : new CsvHeader(
            Columns.Select((column, index) => units.ElementAtOrDefault(index) is { Length: > 0 } unit and not "-"
                ? $"{column.Name.Bare} [{unit}]"
                : column.Name.Text),
            Separator,
            options);
    }

    // Where spaces separate the columns, "px [MeV]" is still one name.
    private static string[] NamesIn(string line, char separator)
    {
        var names = CommentMark().Replace(line, "");
        var cells = IsLeafList(names) ? names.Trim().Split(':')
            : Split(separator == Spaces ? SpaceBeforeUnit().Replace(names, "") : names, separator);
        return Array.ConvertAll(cells, name => LeafType().Replace(name, ""));
    }

    [GeneratedRegex(@"^\s*(#\s*)?[\w.]+(/\w)?(:[\w.]+(/\w)?){3,}\s*$")]
    private static partial Regex LeafList();

    // As in px/F. The C of GeV/C is no type.
    [GeneratedRegex(@"(?<=^[\w.]+)(/[BbSsIiFfDdLlGgO]|(?<![eE][vV])/C)$")]
    private static partial Regex LeafType();

    [GeneratedRegex(@"^\s*(#+|%+|//)\s*(\w+:\s+)?")]
    private static partial Regex CommentMark();

    [GeneratedRegex(@"(?<=\S)\s+(?=[\[(])")]
    private static partial Regex SpaceBeforeUnit();
}
