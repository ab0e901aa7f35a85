using FemtoService.Formats.Text;
using nietras.SeparatedValues;

namespace FemtoService.Formats.Csv;

/// <summary>A cursor on the data rows below a header, with fields read by role.</summary>
internal sealed class CsvRows : IDisposable
{
    private readonly CsvHeader _header;
    private readonly SepReader _reader;

    public CsvRows(TextReader text, CsvHeader header)
    {
        _header = header;
        for (Line = 0; Line < header.Line; Line++)
        {
            text.ReadLine();
        }

        try
        {
            _reader = CsvHeader.RowOptions(header.Separator).From(text);
        }
        catch (NotSupportedException)
        {
            throw EndlessRow();
        }
    }

    public long Line { get; private set; }

    /// <summary>The field that plays a role; empty if no column does.</summary>
    public ReadOnlySpan<char> this[ColumnRole role] =>
        _header.Columns[role] is { } column ? _reader.Current[column].Span.Trim() : [];

    public bool Has(ColumnRole role) => _header.Columns[role] is not null;

    public double Finite(ColumnRole role) => Numbers.Finite(this[role], NameOf(role), Line);

    public int Whole(ColumnRole role) => Numbers.Whole(this[role], NameOf(role), Line);

    public EventFileException Fault(string cause) => EventFileException.AtLine(Line, cause);

    /// <summary>Moves to the next row that is neither blank nor a comment.</summary>
    public bool MoveNext()
    {
        while (NextRow())
        {
            var row = _reader.Current;
            if (row.Span.ContainsAny('\r', '\n'))
            {
                // A stray quote would otherwise swallow the tracks up to the next one, in silence.
                throw Fault("a quotation mark is not closed on its line.");
            }

            if (IsBlank(row) || IsComment(row))
            {
                continue;
            }

            if (row.ColCount != _header.Names.Length)
            {
                throw Fault($"the row has {row.ColCount} fields, but the header has {_header.Names.Length}.");
            }

            return true;
        }

        return false;
    }

    public void Dispose() => _reader.Dispose();

    // A spreadsheet's #N/A or #REF! in the first column is a damaged row, not a comment.
    private bool IsComment(SepReader.Row row) =>
        row[0].Span is ['#', .. var rest]
        && !(row.ColCount == _header.Names.Length && rest is "N/A" or [>= 'A' and <= 'Z', .., '!' or '?']);

    private static bool IsBlank(SepReader.Row row)
    {
        for (var column = 0; column < row.ColCount; column++)
        {
            if (!row[column].Span.IsWhiteSpace())
            {
                return false;
            }
        }

        return true;
    }

    private string NameOf(ColumnRole role) => _header.Columns[role] is { } column ? _header.Names[column] : role.Name();

    private bool NextRow()
    {
        try
        {
            var found = _reader.MoveNext();
            Line += found ? 1 : 0;
            return found;
        }
        catch (NotSupportedException)
        {
            throw EndlessRow();
        }
    }

    // Sep gives up on a row of 16 million characters.
    private EventFileException EndlessRow() =>
        EventFileException.AtLine(Line + 1, "the row never ends. Is a quotation mark left open?");
}
