using System.Buffers;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Containers;

/// <summary>
/// The bytes of a file, a member or a decompressed stream, which can be looked at before they are read.
/// </summary>
/// <param name="source">The stream to read, which is left open.</param>
/// <param name="pulse">Called for each buffer that is read.</param>
internal sealed class Content(Stream source, Action pulse) : ForwardStream
{
    public const int LongestPeek = 1 << 18;

    private byte[] _buffer = ArrayPool<byte>.Shared.Rent(LongestPeek);
    private int _start;
    private int _end;
    private FileStream? _copy;

    /// <summary>Whether a reader is seeking in the source itself.</summary>
    public bool IsReadInPlace { get; private set; }

    /// <summary>The next bytes, fewer only at the end. They are valid until the next call.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_end - _start < count)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            (_start, _end) = (0, _end - _start);
            _end += source.ReadAtLeast(_buffer.AsSpan(_end), count - _end, throwOnEndOfStream: false);
            pulse();
        }

        return _buffer.AsSpan(_start, Math.Min(count, _end - _start));
    }

    /// <summary>All the content, for a format with its index at the end. Nothing may have been read yet.</summary>
    public Stream Seekable(ImportContext context)
    {
        IsReadInPlace = source.CanSeek;
        if (!IsReadInPlace)
        {
            _copy = context.CreateTemporaryFile();
            CopyTo(_copy);
        }

        var stream = _copy ?? source;
        stream.Position = 0;
        return stream;
    }

    /// <summary>Returns the number of zero bytes skipped.</summary>
    public long SkipZeros()
    {
        var before = Position;
        while (Peek(1) is [0])
        {
            var other = _buffer.AsSpan(_start.._end).IndexOfAnyExcept((byte)0);
            Advance(other < 0 ? _end - _start : other);
        }

        return Position - before;
    }

    // The xz and bzip2 decoders read every byte this way.
    public override int ReadByte()
    {
        if (_start == _end && Peek(1).IsEmpty)
        {
            return -1;
        }

        Advance(1);
        return _buffer[_start - 1];
    }

    protected override int ReadSome(Span<byte> buffer)
    {
        // The last byte is given only on its own. So it stays here if a decompressor ignores what follows its stream.
        var count = Math.Min(buffer.Length, Peek(2).Length < 2 ? _end - _start : _end - _start - 1);
        _buffer.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && _buffer.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_buffer);
            _buffer = [];
            _copy?.Dispose();
        }

        base.Dispose(disposing);
    }

    private void Advance(int count)
    {
        _start = _start + count;
        BytesRead = BytesRead + count;
    }
}
