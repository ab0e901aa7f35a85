using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Text;
using nietras.SeparatedValues;

namespace FemtoService.Formats.Csv;

/// <summary>A cursor on the data rows below a header, with fields read by role.</summary>
internal sealed class CsvRows : IDisposable
{
    private readonly CsvHeader _header;
    private readonly SepReader _reader;

    // By role. The column is −1 where there is none.
    private readonly int[] _columns;
    private readonly string[] _names;

    public CsvRows(TextReader text, CsvHeader header)
    {
        _header = header;
        var roles = Enum.GetValues<ColumnRole>();
        _columns = Array.ConvertAll(roles, role => header.Columns[role] ?? -1);
        _names = Array.ConvertAll(roles, role => header.Columns[role] is { } at ? header.Names[at] : role.Name());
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
    public ReadOnlySpan<char> this[ColumnRole role]
    {
        [MethodImpl(Compile.Inline)]
        get => Has(role) ? Field(_columns[(int)role]) : [];
    }

    [MethodImpl(Compile.Inline)]
    public bool Has(ColumnRole role) => _columns[(int)role] >= 0;

    [MethodImpl(Compile.Inline)]
    public double Finite(ColumnRole role) => Numbers.Finite(this[role], _names[(int)role], Line);

    [MethodImpl(Compile.Inline)]
    public int Whole(ColumnRole role) => Numbers.Whole(this[role], _names[(int)role], Line);

    public EventFileException Fault(string cause) => EventFileException.AtLine(Line, cause);

    /// <summary>Moves to the next row that is neither blank nor a comment.</summary>
    [MethodImpl(Compile.Hot)]
    public bool MoveNext()
    {
        while (NextRow())
        {
            var row = _reader.Current;
            var text = row.Span;
            if (text.ContainsAny('\r', '\n'))
            {
                // A stray quote would otherwise swallow the tracks up to the next one, in silence.
                throw Fault("a quotation mark is not closed on its line.");
            }

            if (text is not [>= '0' and <= '9', ..] && (IsBlank(row.ColCount) || IsComment(row.ColCount)))
            {
                continue;
            }

            if (row.ColCount != _header.Names.Length)
            {
                throw WrongLength(row.ColCount);
            }

            return true;
        }

        return false;
    }

    public void Dispose() => _reader.Dispose();

    // A spreadsheet's #N/A or #REF! in the first column is a damaged row, not a comment.
    private bool IsComment(int columns) =>
        Field(0) is ['#', .. var rest]
        && !(columns == _header.Names.Length && rest is "N/A" or [>= 'A' and <= 'Z', .., '!' or '?']);

    private bool IsBlank(int columns)
    {
        for (var column = 0; column < columns; column++)
        {
            if (!Field(column).IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Without spaces or quotation marks around it. Sep can remove them, but slows every field.</summary>
    [MethodImpl(Compile.Hot)]
    private ReadOnlySpan<char> Field(int column)
    {
        var field = _reader.Current[column].Span;
        if (field is [> '"' and <= '~', ..] and [.., > '"' and <= '~'])
        {
            return field;
        }

        return field.Trim() is ['"', .. var quoted, '"'] ? quoted.Trim() : field.Trim();
    }

    private EventFileException WrongLength(int columns) =>
        Fault($"the row has {columns} fields, but the header has {_header.Names.Length}.");

    [MethodImpl(Compile.Hot)]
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
