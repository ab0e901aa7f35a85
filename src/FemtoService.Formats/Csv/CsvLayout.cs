using System.Text.RegularExpressions;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Csv;

/// <summary>How a text table is written, as its first lines show.</summary>
internal sealed partial class CsvLayout
{
    public CsvLayout(string head, ImportContext context)
    {
        var search = new HeaderSearch(head, context.Options);
        (var line, Header) = search.Find();
        Preamble = search.Lines[..(line + 1)];
        Columns = Header.Search.Choose($"Line {line + 1}: the header", context.Warnings);

        var rows = search.RowsBelow(line).Select(at => CsvHeader.Split(search.Lines[at], Header.Separator)).ToList();
        HasIndex = Header.Separator == CsvHeader.Spaces && rows.FirstOrDefault()?.Length == Header.Columns.Length + 1;
        Numbers = [.. Columns.Roles.Where(role => role > ColumnRole.Run).Select(role => (role, FieldOf(role)))];
        IEnumerable<string> SamplesOf(int field) => rows.Select(row => row.ElementAtOrDefault(field) ?? "");
        foreach (var (index, column) in Header.Columns.Index())
        {
            column.IsText = !SamplesOf(index + (HasIndex ? 1 : 0)).All(IsPlain);
        }

        Kept = new KeptColumns(Columns, context);
        var asked = Kept.All.Where(source => source.IsAsked).Select(source => FieldOf(source.Column));
        DecimalMark = MarkOf([.. Numbers.Select(each => each.Field).Concat(asked).SelectMany(SamplesOf)]);
    }

    public CsvHeader Header { get; }

    /// <summary>The lines down to the header's last.</summary>
    public string[] Preamble { get; }

    public ColumnMap Columns { get; }

    public KeptColumns Kept { get; }

    /// <summary>The fields other than the key, with a momentum first.</summary>
    public (ColumnRole Role, int Field)[] Numbers { get; }

    /// <summary>Whether rows start with an index that the header has no name for, as pandas and R print them.</summary>
    public bool HasIndex { get; }

    public char DecimalMark { get; }

    public int Fields => Header.Columns.Length + (HasIndex ? 1 : 0);

    /// <summary>The place in a row of the field that plays a role; −1 if none does.</summary>
    public int FieldOf(ColumnRole role) => Columns[role] is { } column ? FieldOf(column) : -1;

    public int FieldOf(Column column) => Array.IndexOf(Header.Columns, column) + (HasIndex ? 1 : 0);

    private static bool IsPlain(string field) =>
        !double.IsInfinity(TextValues.Read(field.Replace(',', '.'), ColumnRoles.Plain))
        || Values.Numbers.IsNotFinite(field);

    // Except between semicolons, 1,234 could also be a thousand and more; it is then refused where it stands.
    private char MarkOf(string[] fields) =>
        !fields.Any(field => field.Contains('.'))
        && fields.Any(field => field.Contains(',') && (Header.Separator == ';' || !Thousands().IsMatch(field)))
            ? ','
            : '.';

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}(,\d{3})+$")]
    private static partial Regex Thousands();
}
