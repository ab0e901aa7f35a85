using System.Runtime.InteropServices;
using FemtoService.Engine.Selection;

namespace FemtoService.Storage.Files;

/// <summary>Reads a slice's events, which follow one another in what <see cref="ScratchWriter"/> wrote.</summary>
internal sealed class ScratchReader(string path) : IDisposable
{
    private readonly FileStream _file =
        new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16);

    /// <summary>Moves to an offset, and returns what reads the events from there on.</summary>
    public Action<SelectedEvent> From(long offset)
    {
        _file.Position = offset;
        return ReadNext;
    }

    public void Dispose() => _file.Dispose();

    private void ReadNext(SelectedEvent into)
    {
        for (var set = 0; set < into.Sets; set++)
        {
            var count = 0;
            _file.ReadExactly(MemoryMarshal.AsBytes(new Span<int>(ref count)));
            _file.ReadExactly(MemoryMarshal.AsBytes(into.Resize(set, count)));
        }
    }
}
