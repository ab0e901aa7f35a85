namespace FemtoService.Formats.Text;

/// <summary>A text reader that is only ever read in blocks.</summary>
internal abstract class BlockReader : TextReader
{
    public abstract override int Read(Span<char> buffer);

    public sealed override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public sealed override int ReadBlock(Span<char> buffer)
    {
        var filled = 0;
        while (filled < buffer.Length && Read(buffer[filled..]) is > 0 and var read)
        {
            filled += read;
        }

        return filled;
    }

    public sealed override int Read() => throw new NotSupportedException();
}
