namespace FemtoService.Client;

/// <summary>A file that is open only while it is sent, since an upload can have more than a process may open.</summary>
internal sealed class OutgoingFile : Stream
{
    private readonly string _path;
    private readonly Action<int> _sent;
    private readonly long? _length;
    private FileStream? _file;

    /// <param name="path">A file, or a pipe, which can be opened only once and so stays open.</param>
    /// <param name="sent">Called with the size of each piece that is read.</param>
    public OutgoingFile(string path, Action<int> sent)
    {
        (_path, _sent) = (path, sent);
        if (Opened().CanSeek)
        {
            _length = Opened().Length;
            Release();
        }
    }

    public override bool CanRead => true;

    public override bool CanSeek => _length is not null;

    public override bool CanWrite => false;

    public override long Length => _length ?? throw new NotSupportedException();

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Advance(Opened().Read(buffer, offset, count));

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken token = default) =>
        Advance(await Opened().ReadAsync(buffer, token).ConfigureAwait(false));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length };

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        Release();
        base.Dispose(disposing);
    }

    private FileStream Opened()
    {
        _file ??= new FileStream(_path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        if (CanSeek)
        {
            _file.Position = Position;
        }

        return _file;
    }

    private int Advance(int read)
    {
        Position += read;
        _sent(read);
        if (read == 0 && CanSeek)
        {
            Release();
        }

        return read;
    }

    private void Release()
    {
        _file?.Dispose();
        _file = null;
    }
}
