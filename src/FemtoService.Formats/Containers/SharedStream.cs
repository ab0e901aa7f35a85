namespace FemtoService.Formats.Containers;

/// <summary>Reads a seekable stream from its start, while others read it elsewhere. It is left open.</summary>
/// <param name="source">The stream.</param>
/// <param name="pulse">Called for each read.</param>
internal sealed class SharedStream(Stream source, Action pulse) : ForwardStream
{
    protected override int ReadSome(Span<byte> buffer)
    {
        pulse();
        source.Position = Position;
        return source.Read(buffer);
    }
}
