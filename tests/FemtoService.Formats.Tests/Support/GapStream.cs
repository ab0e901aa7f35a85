namespace FemtoService.Formats.Tests.Support;

/// <summary>A huge file that takes no room: two pieces with zeros between them.</summary>
internal sealed class GapStream(byte[] head, long gap, byte[] tail) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => head.Length + gap + tail.Length;

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = 0;
        for (; read < count && Position < Length; read++, Position++)
        {
            buffer[offset + read] = Position < head.Length ? head[Position] : Position < head.Length + gap ? default : tail[Position - head.Length - gap];
        }

        return read;
    }

    public override void Flush() => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
