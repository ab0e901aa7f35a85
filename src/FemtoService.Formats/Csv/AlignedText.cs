using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Text;

namespace FemtoService.Formats.Csv;

/// <summary>A table aligned with spaces, as one separated by single tabs.</summary>
internal sealed class AlignedText(LineReader lines) : BlockReader
{
    private char[] _buffer = [];
    private Memory<char> _unread;

    /// <summary>The line with its line feed, in a buffer that is at least one character longer.</summary>
    [MethodImpl(Compile.Hot)]
    public static Span<char> WithTabs(ReadOnlySpan<char> line, Span<char> buffer)
    {
        var length = 0;
        var isQuoted = false;
        foreach (var character in line.Trim())
        {
            isQuoted ^= character == '"';
            if (isQuoted || !char.IsWhiteSpace(character))
            {
                buffer[length++] = character;
            }
            else if (buffer[length - 1] != '\t')
            {
                buffer[length++] = '\t';
            }
        }

        buffer[length] = '\n';
        return buffer[..(length + 1)];
    }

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

    private bool NextLine()
    {
        if (!lines.TryReadAny(out var line))
        {
            return false;
        }

        _buffer = _buffer.Length > line.Length ? _buffer : new char[2 * line.Length + 1];
        _unread = _buffer.AsMemory(0, WithTabs(line, _buffer).Length);
        return true;
    }
}
