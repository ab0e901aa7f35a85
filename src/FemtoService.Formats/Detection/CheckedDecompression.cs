using ZstdSharp;

namespace FemtoService.Formats.Detection;

/// <summary>Reports a decompressor's failure as a fault of the file, whichever reader is on top.</summary>
internal sealed class CheckedDecompression(string compression, Stream decompressor) : Stream
{
    private long _lineFeeds;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            var read = decompressor.Read(buffer, offset, count);
            _lineFeeds += buffer.AsSpan(offset, read).Count((byte)'\n');
            return read;
        }
        catch (Exception exception) when (exception is InvalidDataException or EndOfStreamException or ZstdException)
        {
            throw new EventFileException(
                $"The {compression} data is damaged or cut off, and cannot be read beyond line {_lineFeeds}. "
                + "Copy or compress the file again.",
                exception);
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            decompressor.Dispose();
        }

        base.Dispose(disposing);
    }
}
