using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Text;

/// <summary>Reads lines ending in LF or CRLF without allocating, and refuses one that never ends.</summary>
internal sealed class LineReader(TextReader text)
{
    private const int MaxLineLength = 1 << 24;

    private char[] _buffer = new char[1 << 16];
    private int _start;
    private int _end;

    /// <summary>The number of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The line comes trimmed, and is valid until the next call.</summary>
    [MethodImpl(Compile.Hot)]
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        int length;
        while ((length = _buffer.AsSpan(_start.._end).IndexOf('\n')) < 0)
        {
            if (!Refill())
            {
                length = _end - _start;
                if (length == 0)
                {
                    line = default;
                    return false;
                }

                break;
            }
        }

        line = _buffer.AsSpan(_start, length).Trim();
        _start = Math.Min(_start + length + 1, _end);
        Number++;
        return true;
    }

    private bool Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == MaxLineLength)
        {
            throw EventFileException.AtLine(Number + 1, $"the line is longer than {MaxLineLength} characters.");
        }

        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * _buffer.Length);
        }

        var read = text.ReadBlock(_buffer.AsSpan(_end));
        _end += read;
        return read > 0;
    }
}
