using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Text;
using nietras.SeparatedValues;

namespace FemtoService.Formats.Csv;

/// <summary>A cursor on the lines of a text table, split into fields.</summary>
internal sealed class CsvFields : IDisposable
{
    private readonly SepReader _reader;

    /// <param name="text">The whole file.</param>
    /// <param name="separator">Between fields.</param>
    /// <param name="linesSkipped">These may hold anything, such as a lone quotation mark.</param>
    public CsvFields(TextReader text, char separator, int linesSkipped)
    {
        var lines = new LineReader(text);
        while (Line < linesSkipped && lines.TryReadAny(out _))
        {
            Line++;
        }

        try
        {
            TextReader rows = separator == CsvHeader.Spaces ? new AlignedText(lines) : lines;
            _reader = CsvHeader.RowOptions(separator).From(rows);
        }
        catch (NotSupportedException)
        {
            throw EndlessRow();
        }
    }

    public long Line { get; private set; }

    public int Count => _reader.Current.ColCount;

    public ReadOnlySpan<char> Text => _reader.Current.Span;

    /// <summary>Without spaces or quotation marks around it. Sep can remove them, but slows every field.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(Compile.Inline)]
        get
        {
            var text = _reader.Current[column].Span;
            return text is [> '"' and <= '~', ..] and [.., > '"' and <= '~'] ? text : Bare(text);
        }
    }

    [MethodImpl(Compile.Hot)]
    public bool MoveNext()
    {
        try
        {
            if (!_reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw EndlessRow();
        }

        // A stray quote would otherwise swallow the tracks up to the next one, in silence.
        // Sep's line numbers show it faster than a search does, but are wrong for the first row.
        Line++;
        var row = _reader.Current;
        return (row.RowIndex > 0 && row.LineNumberToExcl - row.LineNumberFrom == 1) || !Text.ContainsAny('\r', '\n')
            ? true
            : throw EventFileException.AtLine(Line, "a quotation mark is not closed on its line.");
    }

    public bool IsBlankFrom(int first)
    {
        for (var column = first; column < Count; column++)
        {
            if (!this[column].IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    public void Dispose() => _reader.Dispose();

    private static ReadOnlySpan<char> Bare(ReadOnlySpan<char> field) =>
        field.Trim() is ['"', .. var quoted, '"'] ? quoted.Trim() : field.Trim();

    // Sep gives up on a row of 16 million characters.
    private EventFileException EndlessRow() =>
        EventFileException.AtLine(Line + 1, "the row is too long for a table. Is a quotation mark left open?");
}
