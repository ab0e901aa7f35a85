using System.Text.RegularExpressions;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Csv;

/// <summary>Finds a table's header and separator among its first lines, below any title and comments.</summary>
internal sealed partial class HeaderSearch
{
    private const int LinesSearched = 200;
    private const int LinesKept = 400;

    // Fewer words than this are more likely a title.
    private const int FewestAlignedColumns = 4;

    private readonly ImportOptions _options;
    private readonly List<(int Line, CsvHeader Header)> _tried = [];

    public HeaderSearch(string head, ImportOptions options)
    {
        _options = options;
        Lines = [.. LineEnd().Split(head.Replace('\uFEFF', ' '), LinesKept + 1).Take(LinesKept)];
    }

    public string[] Lines { get; }

    /// <summary>
    /// The last line above the data that names all the columns needed, and rather no comment than one.
    /// </summary>
    public (int Line, CsvHeader Header) Find()
    {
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

    private CsvHeader? ReadAsHeader(int at)
    {
        var line = Lines[at];
        var readings = CsvHeader.Separators
            .Where(separator => line.Contains(separator) || (separator == CsvHeader.Spaces && line.Contains('\t')))
            .Select(separator => new CsvHeader(line, separator, _options)).ToList();
        _tried.AddRange(readings.Select(header => (at, header)));
        var row = RowsBelow(at).Select(next => Lines[next]).FirstOrDefault("");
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
                : "The file is in no format that is read: ROOT, Parquet, HepMC, OSCAR, UrQMD, JSON Lines or a table. A "
                    + "table starts with a header such as event,px,py,pz,charge.");
        }

        var (line, header) = tables.MaxBy(entry =>
            (entry.Header.Search.Closest.RolesFound, entry.Header.Columns.Length >= FewestAlignedColumns));
        return EventFileException.AtLine(
            line + 1,
            header.Columns.All(column => column.Name.Text is [>= '0' and <= '9' or '-' or '+' or '.', ..])
                ? "the table has no header. Add a first line that names its columns, such as event,px,py,pz,charge."
                : $"the header {header.Search.Refusal()}");
    }

    [GeneratedRegex("\r\n?|\n")]
    private static partial Regex LineEnd();
}
