using System.Text.RegularExpressions;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Csv;

/// <summary>Finds a table's header and separator among its first lines, below any title and comments.</summary>
internal sealed partial class HeaderSearch
{
    private const int LinesSearched = 200;
    private const int LinesKept = 400;

    private const string ByPosition =
        "Give the columns by position, as in columns=event:1,px:2,py:3,pz:4,charge:5. Where each event starts "
        + "with a line of its own, as in JAM's and PHSD's output, leave out the event.";

    private const string WithEventLines = "If each event starts with a line of its own instead, give the particles' "
        + "columns by position, as in columns=pdg:1,px:2,py:3,pz:4.";

    // Fewer words than this are more likely a title.
    private const int FewestAlignedColumns = 4;
    private const int FewestRoles = 2;

    private readonly ImportOptions _options;
    private readonly List<(int Line, CsvHeader Header)> _tried = [];

    public HeaderSearch(string head, ImportOptions options)
    {
        _options = options;
        Lines = [.. LineEnd().Split(head.Replace('\uFEFF', ' '), LinesKept + 1).Take(LinesKept)];
    }

    public string[] Lines { get; }

    /// <summary>Whether the options give positions, and not the names of a header such as pandas' 0,1,2,3,4.</summary>
    public bool IsByPosition => ColumnChoices.MomentumPosition(_options) is not null
        && !RowsBelow(-1).Take(1).Concat(Enumerable.Range(0, RowsBelow(-1).FirstOrDefault())).Any(IsHeader);

    /// <summary>
    /// The last line above the data that names all the columns needed, and rather no comment than one.
    /// </summary>
    public (int Line, CsvHeader Header) Find()
    {
        if (IsByPosition)
        {
            return FindNumbers();
        }

        (int Line, CsvHeader Header)? found = null;
        for (var at = 0; at < Math.Min(Lines.Length, LinesSearched); at++)
        {
            var isComment = string.IsNullOrWhiteSpace(Lines[at]) || CsvHeader.IsComment(Lines[at]);
            var mayReplace = !isComment || found is null || CsvHeader.IsComment(Lines[found.Value.Line]);
            if (mayReplace && ReadAsHeader(at) is { } reading)
            {
                found = (at, reading);
            }
            else if (found is not null && !isComment)
            {
                break;
            }
        }

        var (line, header) = found ?? throw Refusal();
        var next = RowsBelow(line).FirstOrDefault(-1);
        return next >= 0 && header.WithUnits(Lines[next], _options) is { IsComplete: true } withUnits
            ? (next, withUnits)
            : (line, header);
    }

    /// <summary>The indexes of the later lines that are neither blank nor comments.</summary>
    public IEnumerable<int> RowsBelow(int line) => Enumerable.Range(line + 1, Lines.Length - line - 1)
        .Where(at => Lines[at].Any(char.IsLetterOrDigit) && !CsvHeader.IsComment(Lines[at]));

    // Tabs that only align the columns show as empty names, or as another number of fields in the next row.
    private static bool Misfit(CsvHeader header, string row) => header.Separator == '\t'
        ? row.Count('\t') + 1 < header.Columns.Length
            || header.Columns.Skip(1).Any(column => column.Name.Text == "")
            || CsvHeader.Split(row, '\t').Length > header.Columns.Length
        : CsvHeader.Split(row, header.Separator).Length != header.Columns.Length;

    private static IEnumerable<char> SeparatorsIn(string line) => CsvHeader.Separators
        .Where(separator => line.Contains(separator) || (separator == CsvHeader.Spaces && line.Contains('\t')));

    private bool IsHeader(int at) => ReadAsHeader(at) is not null;

    /// <summary>The line above the first row of numbers, and a header that numbers that row's fields.</summary>
    private (int Line, CsvHeader Header) FindNumbers()
    {
        var positions = ColumnChoices.Positions(_options).Values;
        var fewest = positions.Max();

        // One is enough, so that a first row with a bad field does not pass for a title.
        bool HasNumber(string[] fields) =>
            positions.Any(position => Numbers.TryRead(fields[position - 1].Replace(',', '.'), '.', out _));

        // Commas come last, since between semicolons they are decimal marks. Tabs may only align.
        var rows =
            from at in RowsBelow(-1)
            from separator in SeparatorsIn(Lines[at]).Except(['\t']).OrderBy(each => ";|, ".IndexOf(each))
            let fields = CsvHeader.Split(Lines[at], separator)
            where fields.Length >= fewest && HasNumber(fields)
            select (at - 1, CsvHeader.Numbered(fields.Length, separator, _options));
        return rows.FirstOrDefault() is (var line, { } header) ? (line, header) : throw new EventFileException(
            $"No row has {fewest} fields with numbers. Count the positions from 1.");
    }

    private CsvHeader? ReadAsHeader(int at)
    {
        var line = Lines[at];
        var row = RowsBelow(at).Select(next => Lines[next]).FirstOrDefault("");
        var readings = SeparatorsIn(CsvHeader.IsLeafList(line) ? row : line)
            .Select(separator => new CsvHeader(line, separator, _options)).ToList();
        _tried.AddRange(readings.Select(header => (at, header)));
        return readings.Where(header => header.IsComplete).MinBy(header => Misfit(header, row));
    }

    private EventFileException Refusal()
    {
        var tables = _tried.FindAll(entry =>
            entry.Header.Columns.Length >= (entry.Header.Separator == CsvHeader.Spaces ? FewestAlignedColumns : 2));
        if (tables.Count == 0)
        {
            return new EventFileException(Lines.All(string.IsNullOrWhiteSpace)
                ? "The file is empty."
                : "The file is in no format that is read: ROOT, Parquet, NumPy, JSON, a known model's output or a "
                    + "table. A table starts with a header such as event,px,py,pz,charge.");
        }

        var (line, header) = tables.MaxBy(entry =>
            (entry.Header.Search.Closest.RolesFound, entry.Header.Columns.Length >= FewestAlignedColumns));
        var advice = header.Search.Closest switch
        {
            { RolesFound: < FewestRoles } => $" Is it no header? {ByPosition}",
            { Missing: [ColumnRole.Event, ..] } => $" {WithEventLines}",
            _ => "",
        };
        return EventFileException.AtLine(
            line + 1,
            header.Columns.All(column => column.Name.Text is [>= '0' and <= '9' or '-' or '+' or '.', ..])
                ? $"the table has no header, and is no known model's output. {ByPosition}"
                : $"the header {header.Search.Refusal()}{advice}");
    }

    [GeneratedRegex("\r\n?|\n")]
    private static partial Regex LineEnd();
}
