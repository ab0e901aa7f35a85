using FemtoService.Formats.Text;

namespace FemtoService.Formats.Csv;

/// <summary>A table in another form, as one separated by single tabs. Each line stays one line.</summary>
internal abstract class RewrittenLines(LineReader lines) : BlockReader
{
    private ReadOnlyMemory<char> _unread;

    public override int Read(Span<char> buffer)
    {
        var filled = 0;
        while (filled < buffer.Length && (!_unread.IsEmpty || NextLine()))
        {
            var count = Math.Min(_unread.Length, buffer.Length - filled);
            _unread.Span[..count].CopyTo(buffer[filled..]);
            _unread = _unread[count..];
            filled += count;
        }

        return filled;
    }

    /// <summary>The new line, with its line feed. It need last only until the next call.</summary>
    protected abstract ReadOnlyMemory<char> Rewrite(ReadOnlySpan<char> line, Place place);

    private bool NextLine()
    {
        var found = lines.TryReadAny(out var line);
        _unread = found ? Rewrite(line, lines.Place) : default;
        return found;
    }
}
