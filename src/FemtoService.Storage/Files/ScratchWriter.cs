using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using Microsoft.Win32.SafeHandles;

namespace FemtoService.Storage.Files;

/// <summary>
/// Sorts an analysis's selected events by subsample, on disk and in one pass: each subsample's size is known, so it has
/// its own region after the header. For each track set, an event has its count as 32 bits, then the tracks.
/// With weights, theirs follow each set's tracks, and the event's own comes last. Any emission points end their set.
/// A set that no observable takes is left empty.
/// </summary>
internal sealed class ScratchWriter : IDisposable
{
    private const int BufferBudget = 32 << 20;

    // Beyond this, the buffers no longer stay in the cache, and become garbage that is slow to collect.
    private const int LargestBuffer = 1 << 16;

    private readonly SafeFileHandle _file;
    private readonly EarlyFlush _flush;
    private readonly Region[] _regions;
    private readonly bool[] _isCounted;
    private readonly Dictionary<Segment, long> _offsets = [];

    public ScratchWriter(
        string path, IReadOnlyList<Subsample> subsamples, IEnumerable<Segment> segments, AnalysisSpec spec)
    {
        _file = File.OpenHandle(path, FileMode.Create, FileAccess.Write, FileShare.Delete);
        _flush = new EarlyFlush(_file);
        _regions = new Region[subsamples.Count];
        var sets = new TrackSets(spec);
        _isCounted = [.. sets.All.Select(set => set.IsCounted)];
        var bufferSize = Math.Min(BufferBudget / subsamples.Count, LargestBuffer);
        long start = Header.Length;
        foreach (var (index, subsample) in subsamples.Index())
        {
            var bytes = Bytes(subsample, sets, spec.HasWeights);
            _regions[index] = new Region(_file, _flush, start, (int)Math.Min(bytes, bufferSize));
            start += bytes;
        }

        foreach (var segment in segments)
        {
            _regions[segment.Subsample].SegmentsAhead.Enqueue((segment.FirstEventRead(spec.Mixing), segment));
        }
    }

    /// <summary>Ends in the format version.</summary>
    public static ReadOnlySpan<byte> Header => "femto.scratch.1\n"u8;

    public static long Bytes(Subsample subsample, TrackSets sets, bool hasWeights)
    {
        var ofWeight = hasWeights ? sizeof(double) : 0;
        long OfTrack(TrackSet set) => set.IsCounted
            ? Unsafe.SizeOf<Track>() + ofWeight + (set.HasPoints ? Unsafe.SizeOf<EmissionPoint>() : 0)
            : 0;
        return subsample.Events * ofWeight
            + subsample.Sums.Zip(sets.All, (sums, set) => sums.Events * sizeof(int) + sums.First * OfTrack(set)).Sum();
    }

    [MethodImpl(Compile.Hot)]
    public void Append(int subsample, SelectedEvent selected)
    {
        var region = _regions[subsample];
        while (region.SegmentsAhead.TryPeek(out var next) && next.FirstEvent == region.Events)
        {
            _offsets.Add(region.SegmentsAhead.Dequeue().Segment, region.Position);
        }

        region.Events++;
        for (var set = 0; set < selected.Sets; set++)
        {
            region.Write(MemoryMarshal.AsBytes([_isCounted[set] ? selected[set].Length : 0]));
            if (_isCounted[set])
            {
                region.Write(MemoryMarshal.AsBytes(selected[set]));
                region.Write(MemoryMarshal.AsBytes(selected.WeightsOf(set)));
                region.Write(MemoryMarshal.AsBytes(selected.PointsOf(set)));
            }
        }

        if (selected.HasWeights)
        {
            region.Write(MemoryMarshal.AsBytes([selected.Weight]));
        }
    }

    /// <summary>Makes the file durable, and returns where each segment starts to read.</summary>
    public IReadOnlyDictionary<Segment, long> Complete()
    {
        foreach (var region in _regions)
        {
            region.Flush();
        }

        RandomAccess.Write(_file, Header, 0);
        _flush.Complete();
        return _offsets;
    }

    public void Dispose() => _file.Dispose();

    private sealed class Region(SafeFileHandle file, EarlyFlush flush, long start, int bufferSize)
    {
        private readonly byte[] _buffer = new byte[bufferSize];
        private long _flushedTo = start;
        private int _buffered;

        public long Events { get; set; }

        public Queue<(long FirstEvent, Segment Segment)> SegmentsAhead { get; } = [];

        public long Position => _flushedTo + _buffered;

        [MethodImpl(Compile.Inline)]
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
            flush.Wrote(_buffered);
            _flushedTo = Position;
            _buffered = 0;
        }
    }
}
