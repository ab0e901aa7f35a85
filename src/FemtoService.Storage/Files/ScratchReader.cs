using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine;
using FemtoService.Engine.Selection;
using Microsoft.Win32.SafeHandles;

namespace FemtoService.Storage.Files;

/// <summary>
/// Reads a segment's events, which follow one another in what <see cref="ScratchWriter"/> wrote. It has its own buffer,
/// as a FileStream takes longer for a small event than counting its pairs does.
/// </summary>
internal sealed class ScratchReader(string path) : IDisposable
{
    private readonly SafeFileHandle _file = File.OpenHandle(path, share: FileShare.Read | FileShare.Delete);
    private readonly byte[] _buffer = new byte[1 << 16];
    private long _bufferOffset;
    private int _next;
    private int _end;

    /// <summary>Whether the file exists, and is in this version's format.</summary>
    public static bool CanRead(string path)
    {
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            Span<byte> header = stackalloc byte[ScratchWriter.Header.Length];
            return header[..RandomAccess.Read(file, header, 0)].SequenceEqual(ScratchWriter.Header);
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }

    /// <summary>Moves to an offset, and returns what reads the events from there on.</summary>
    public Action<SelectedEvent> From(long offset)
    {
        if (offset < _bufferOffset || offset > _bufferOffset + _end)
        {
            _bufferOffset = offset;
            _end = 0;
        }

        _next = (int)(offset - _bufferOffset);
        return ReadNext;
    }

    public void Dispose() => _file.Dispose();

    [MethodImpl(Compile.Hot)]
    private void ReadNext(SelectedEvent into)
    {
        for (var set = 0; set < into.Sets; set++)
        {
            var count = 0;
            Read(MemoryMarshal.AsBytes(new Span<int>(ref count)));
            Read(MemoryMarshal.AsBytes(into.Resize(set, count)));
            if (into.HasWeights)
            {
                Read(MemoryMarshal.AsBytes(into.WeightsOf(set)));
                Read(MemoryMarshal.AsBytes(into.PointsOf(set)));
            }
        }

        if (into.HasWeights)
        {
            var weight = 0.0;
            Read(MemoryMarshal.AsBytes(new Span<double>(ref weight)));
            into.Weight = weight;
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Read(Span<byte> into)
    {
        while (into.Length > _end - _next)
        {
            _buffer.AsSpan(_next.._end).CopyTo(into);
            into = into[(_end - _next)..];
            Refill();
        }

        _buffer.AsSpan(_next, into.Length).CopyTo(into);
        _next += into.Length;
    }

    private void Refill()
    {
        _bufferOffset += _end;
        _next = 0;
        _end = RandomAccess.Read(_file, _buffer, _bufferOffset);
        if (_end == 0)
        {
            throw new StorageException("The analysis's scratch file is cut off. Submit the analysis again.");
        }
    }
}
