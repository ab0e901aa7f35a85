using System.Text.RegularExpressions;
using FemtoService.Formats.Columns;

namespace FemtoService.Formats.Csv;

/// <summary>How a text table is written, as its first lines show.</summary>
internal sealed partial class CsvLayout
{
    private const int LinesSearched = 200;
    private const int RowsSampled = 200;

    private CsvLayout(string[] lines, int headerEnd, CsvHeader header, ImportContext context)
    {
        var below = Below(lines, headerEnd).FirstOrDefault(-1);
        if (below >= 0 && header.WithUnits(lines[below], context.Options) is { IsComplete: true } withUnits)
        {
            (header, headerEnd) = (withUnits, below);
        }

        Header = header;
        Preamble = lines[..(headerEnd + 1)];
        Columns = header.Search.Choose($"Line {headerEnd + 1}: the header", context.Warnings);

        var rows = Below(lines, headerEnd).Take(RowsSampled).Select(at => CsvHeader.Split(lines[at], header.Separator)).ToList();
        HasIndex = header.Separator == CsvHeader.Spaces && rows is [var first, ..] && first.Length == header.Columns.Length + 1;
        int[] numeric = [.. Columns.Roles.Where(role => role > ColumnRole.Run).Select(FieldOf)];
        DecimalMark = MarkOf([.. rows.SelectMany(row => numeric.Select(row.ElementAtOrDefault)).OfType<string>()]);
    }

    public CsvHeader Header { get; }

    /// <summary>The lines down to the header's last.</summary>
    public string[] Preamble { get; }

    public ColumnMap Columns { get; }

    /// <summary>Whether rows start with an index that the header has no name for, as pandas and R print them.</summary>
    public bool HasIndex { get; }

    public char DecimalMark { get; }

    public int Fields => Header.Columns.Length + (HasIndex ? 1 : 0);

    /// <summary>Takes the line above the data that names all the columns needed, which skips titles and comments.</summary>
    public static CsvLayout Find(string head, ImportContext context)
    {
        var lines = LineEnd().Split(head.Replace('\uFEFF', ' '), LinesSearched + RowsSampled + 1);
        lines = lines.Length > LinesSearched + RowsSampled ? lines[..^1] : lines;
        (int Line, CsvHeader Header)? found = null;
        List<(int Line, CsvHeader Header)> tried = [];
        foreach (var (at, line) in lines.Take(LinesSearched).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
        {
            var readings = CsvHeader.Separators.Where(s => line.Contains(s) || (s == CsvHeader.Spaces && line.Contains('\t')))
                .Select(separator => new CsvHeader(line, separator, context.Options)).ToList();
            tried.AddRange(readings.Select(header => (at, header)));
            var row = Below(lines, at).Select(next => lines[next]).FirstOrDefault("");
            var header = readings.Where(header => header.IsComplete).MinBy(header => Misfit(header, row));
            var isComment = CsvHeader.IsComment(line);
            if (header is not null && (found is null || !isComment || CsvHeader.IsComment(lines[found.Value.Line])))
            {
                found = (at, header);
            }
            else if (found is not null && !isComment)
            {
                break;
            }
        }

        return found is var (headerLine, complete) ? new CsvLayout(lines, headerLine, complete, context) : throw Refusal(head, tried);
    }

    /// <summary>The place in a row of the field that plays a role; −1 if none does.</summary>
    public int FieldOf(ColumnRole role) =>
        Columns[role] is { } column ? Array.IndexOf(Header.Columns, column) + (HasIndex ? 1 : 0) : -1;

    private static IEnumerable<int> Below(string[] lines, int line) => Enumerable.Range(line + 1, lines.Length - line - 1)
        .Where(at => lines[at].Any(char.IsLetterOrDigit) && !CsvHeader.IsComment(lines[at]));

    // Tabs that only align the columns show as a different number of fields in the next row.
    private static bool Misfit(CsvHeader header, string row) => header.Separator == '\t'
        ? row.Count('\t') + 1 < header.Columns.Length
            || header.Columns.Skip(1).Any(column => column.Name.Text == "")
            || CsvHeader.Split(row, '\t').Length > header.Columns.Length
        : CsvHeader.Split(row, header.Separator).Length != header.Columns.Length;

    private static EventFileException Refusal(string head, List<(int Line, CsvHeader Header)> tried)
    {
        var tables = tried.FindAll(entry => entry.Header.Columns.Length > (entry.Header.Separator == CsvHeader.Spaces ? 3 : 1));
        if (tables.Count == 0)
        {
            return new EventFileException(string.IsNullOrWhiteSpace(head)
                ? "The file is empty."
                : "The file is in no format that is read: ROOT, Parquet, HepMC, OSCAR, UrQMD, JSON Lines or a table. A "
                    + "table starts with a header such as event,px,py,pz,charge.");
        }

        var (line, header) = tables.MaxBy(entry => (entry.Header.Search.Closest.RolesFound, entry.Header.Columns.Length > 3));
        return EventFileException.AtLine(
            line + 1,
            header.Columns.All(column => column.Name.Text is [>= '0' and <= '9' or '-' or '+' or '.', ..])
                ? "the table has no header. Add a first line that names its columns, such as event,px,py,pz,charge."
                : $"the header {header.Search.Refusal()}");
    }

    // Except between semicolons, 1,234 could also be a thousand and more; it is then refused where it stands.
    private char MarkOf(string[] fields) =>
        !fields.Any(field => field.Contains('.'))
        && fields.Any(field => field.Contains(',') && (Header.Separator == ';' || !Thousands().IsMatch(field)))
            ? ','
            : '.';

    [GeneratedRegex("\r\n?|\n")]
    private static partial Regex LineEnd();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}(,\d{3})+$")]
    private static partial Regex Thousands();
}
