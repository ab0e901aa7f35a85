using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Formats.Text;

namespace FemtoService.Formats.Csv;

/// <summary>A table aligned with spaces, as one separated by single tabs.</summary>
internal sealed class AlignedText(LineReader lines) : RewrittenLines(lines)
{
    private char[] _buffer = [];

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

    protected override ReadOnlyMemory<char> Rewrite(ReadOnlySpan<char> line, Place place)
    {
        _buffer = _buffer.Length > line.Length ? _buffer : new char[2 * line.Length + 1];
        return _buffer.AsMemory(0, WithTabs(line, _buffer).Length);
    }
}
