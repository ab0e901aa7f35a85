using System.Runtime.InteropServices;
using FemtoService.Engine.Events;

namespace FemtoService.Storage.Files;

/// <summary>Reads a shard's events, which follow one another in what <see cref="ScratchWriter"/> wrote.</summary>
internal sealed class ScratchReader(string path, long offset) : IDisposable
{
    private readonly FileStream _file =
        new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16) { Position = offset };

    private FourMomentum[] _tracks = [];

    /// <summary>The tracks are valid until the next call.</summary>
    public ReadOnlySpan<FourMomentum> NextEvent()
    {
        var count = 0;
        _file.ReadExactly(MemoryMarshal.AsBytes(new Span<int>(ref count)));
        if (_tracks.Length < count)
        {
            _tracks = new FourMomentum[2 * count];
        }

        var tracks = _tracks.AsSpan(0, count);
        _file.ReadExactly(MemoryMarshal.AsBytes(tracks));
        return tracks;
    }

    public void Dispose() => _file.Dispose();
}
