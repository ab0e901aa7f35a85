using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Text;

/// <summary>Reads lines ending in LF, CRLF or CR without allocating.</summary>
internal sealed class LineReader(TextReader text) : BlockReader
{
    private char[] _buffer = new char[1 << 12];
    private int _start;
    private int _end;
    private bool _afterReturn;

    /// <summary>The number of the line last read, from 1.</summary>
    public long Number { get; private set; }

    public Place Place => Place.Line(Number);

    /// <summary>Whether the file ends within the line last read.</summary>
    public bool IsUnterminated { get; private set; }

    public static bool IsComment(ReadOnlySpan<char> line) => line is ['#', ..] or ['/', '/', ..];

    public EventFileException Fault(string cause) => Place.Fault(cause);

    /// <summary>Skips blank lines. The line comes trimmed, and is valid until the next call.</summary>
    [MethodImpl(Compile.Hot)]
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (TryReadAny(out line))
        {
            line = line.Trim();
            if (!line.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Also skips lines that start with # or //.</summary>
    public bool TryReadUncommented(out ReadOnlySpan<char> line)
    {
        bool found;
        while ((found = TryRead(out line)) && IsComment(line))
        {
        }

        return found;
    }

    /// <summary>The next line as it is, even if it is blank.</summary>
    [MethodImpl(Compile.Hot)]
    public bool TryReadAny(out ReadOnlySpan<char> line)
    {
        FinishLineEnd();
        var length = 0;
        var found = 0;
        while ((found = _buffer.AsSpan((_start + length).._end).IndexOfAny('\n', '\r')) < 0)
        {
            length = _end - _start;
            if (!Refill())
            {
                line = _buffer.AsSpan(_start, length);
                _start = _end;
                IsUnterminated = length > 0;
                Number += IsUnterminated ? 1 : 0;
                return IsUnterminated;
            }
        }

        line = _buffer.AsSpan(_start, length + found);
        _afterReturn = _buffer[_start + line.Length] == '\r';
        _start += line.Length + 1;
        Number++;
        return true;
    }

    /// <summary>The text below the lines read so far.</summary>
    public override int Read(Span<char> buffer)
    {
        FinishLineEnd();
        var held = Math.Min(buffer.Length, _end - _start);
        _buffer.AsSpan(_start, held).CopyTo(buffer);
        _start += held;
        return held + text.ReadBlock(buffer[held..]);
    }

    [MethodImpl(Compile.Inline)]
    private void FinishLineEnd()
    {
        if (_afterReturn && (_start < _end || Refill()) && _buffer[_start] == '\n')
        {
            _start++;
        }

        _afterReturn = false;
    }

    private bool Refill()
    {
        const int UsualSize = 1 << 16;
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == _buffer.Length || _buffer.Length < UsualSize)
        {
            Array.Resize(ref _buffer, 2 * _buffer.Length);
        }

        var read = text.Read(_buffer.AsSpan(_end));
        _end += read;
        return read > 0;
    }
}
