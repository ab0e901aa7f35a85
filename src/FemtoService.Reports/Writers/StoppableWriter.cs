using System.Text;

namespace FemtoService.Reports.Writers;

/// <summary>Writes UTF-8 to a stream until a request is abandoned. A large table takes seconds to write.</summary>
internal sealed class StoppableWriter(Stream stream, CancellationToken token) : TextWriter
{
    private readonly StreamWriter _inner = new(stream, new UTF8Encoding(false), leaveOpen: true);

    public override Encoding Encoding => _inner.Encoding;

    public override void Write(char value) => Write([value]);

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        token.ThrowIfCancellationRequested();
        _inner.Write(buffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
