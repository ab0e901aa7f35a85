using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Options;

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

    [MethodImpl(Compile.Inline)]
    public void Skip(int count)
    {
        while (count-- > 0 && !Next().IsEmpty)
        {
        }
    }

    /// <summary>The next three fields, as px, py and pz.</summary>
    [MethodImpl(Compile.Inline)]
    public Momentum NextMomentum(double perGeV, long line, BadTrackRule badTracks) => new(
        badTracks.Component(Next(), "px", line) / perGeV,
        badTracks.Component(Next(), "py", line) / perGeV,
        badTracks.Component(Next(), "pz", line) / perGeV);

    public readonly int CountRest()
    {
        var rest = this;
        var count = 0;
        while (!rest.Next().IsEmpty)
        {
            count++;
        }

        return count;
    }
}
