using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Text;

/// <summary>The fields of a line, separated by spaces or tabs.</summary>
internal ref struct Words(ReadOnlySpan<char> line)
{
    private ReadOnlySpan<char> _rest = line;

    /// <summary>The next field; empty after the last.</summary>
    [MethodImpl(Compile.Hot)]
    public ReadOnlySpan<char> Next()
    {
        _rest = _rest.TrimStart();
        var end = _rest.IndexOfAny(' ', '\t');
        var word = end < 0 ? _rest : _rest[..end];
        _rest = _rest[word.Length..];
        return word;
    }
}
