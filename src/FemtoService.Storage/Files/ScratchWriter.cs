using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Subsamples;
using Microsoft.Win32.SafeHandles;

namespace FemtoService.Storage.Files;

/// <summary>
/// Sorts an analysis's selected events by subsample, on disk and in one pass: each subsample's size is known, so it has
/// its own region of the file. An event is its count n as 32 bits, then n four-momenta.
/// </summary>
internal sealed class ScratchWriter : IDisposable
{
    private const int BufferBudget = 32 << 20;

    private readonly SafeFileHandle _file;
    private readonly Region[] _regions;
    private readonly Dictionary<(int Subsample, long Event), int> _shardStartingAt;
    private readonly long[] _shardOffsets;

    public ScratchWriter(string path, IReadOnlyList<Subsample> subsamples, IReadOnlyList<Shard> shards, int depth)
    {
        _file = File.OpenHandle(path, FileMode.Create, FileAccess.Write, FileShare.Delete);
        _regions = new Region[subsamples.Count];
        long start = 0;
        foreach (var (index, subsample) in subsamples.Index())
        {
            var sums = subsample.Counts.Sums;
            var bytes = sums.Events * sizeof(int) + sums.First * Unsafe.SizeOf<FourMomentum>();
            _regions[index] = new Region(_file, start, (int)Math.Min(bytes, BufferBudget / subsamples.Count));
            start += bytes;
        }

        _shardOffsets = new long[shards.Count];
        _shardStartingAt = shards.Select(shard => shard.Slices[0]).Index().ToDictionary(
            first => (
                first.Item.Subsample,
                new RingLayout(first.Item.SubsampleEvents, depth).FirstEvent(first.Item.FirstRing)),
            first => first.Index);
    }

    public void Append(int subsample, ReadOnlySpan<FourMomentum> tracks)
    {
        var region = _regions[subsample];
        if (_shardStartingAt.TryGetValue((subsample, region.Events++), out var shard))
        {
            _shardOffsets[shard] = region.Position;
        }

        region.Write(MemoryMarshal.AsBytes([tracks.Length]));
        region.Write(MemoryMarshal.AsBytes(tracks));
    }

    /// <summary>Makes the file durable, and returns where each shard's events start.</summary>
    public IReadOnlyList<long> Complete()
    {
        foreach (var region in _regions)
        {
            region.Flush();
        }

        RandomAccess.FlushToDisk(_file);
        return _shardOffsets;
    }

    public void Dispose() => _file.Dispose();

    private sealed class Region(SafeFileHandle file, long start, int bufferSize)
    {
        private readonly byte[] _buffer = new byte[bufferSize];
        private long _flushedTo = start;
        private int _buffered;

        public long Events { get; set; }

        public long Position => _flushedTo + _buffered;

        public void Write(ReadOnlySpan<byte> bytes)
        {
            while (!bytes.IsEmpty)
            {
                var taken = Math.Min(bytes.Length, _buffer.Length - _buffered);
                bytes[..taken].CopyTo(_buffer.AsSpan(_buffered));
                bytes = bytes[taken..];
                _buffered += taken;
                if (_buffered == _buffer.Length)
                {
                    Flush();
                }
            }
        }

        public void Flush()
        {
            RandomAccess.Write(file, _buffer.AsSpan(0, _buffered), _flushedTo);
            (_flushedTo, _buffered) = (Position, 0);
        }
    }
}
