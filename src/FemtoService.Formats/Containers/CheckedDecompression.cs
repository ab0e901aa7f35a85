using System.IO.Compression;
using FemtoService.Formats.Intake;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using ZstdSharp;

namespace FemtoService.Formats.Containers;

/// <summary>
/// Decompresses one stream after another, within the import's limits. A decompressor's failure becomes a fault of the
/// file, whichever reader is on top.
/// </summary>
internal sealed class CheckedDecompression : ForwardStream
{
    private const int SignatureLength = 6;

    private readonly Content _source;
    private readonly ImportContext _context;
    private readonly string _name;
    private Stream? _decompressor;

    private CheckedDecompression(Content source, ImportContext context, string name)
    {
        _source = source;
        _context = context;
        _name = name;
    }

    /// <summary>Opens the decompressed stream; null if the content is not compressed.</summary>
    public static CheckedDecompression? Open(Content source, ImportContext context) =>
        Identify(source) is var (name, _) ? new(source, context, name) : null;

    protected override int ReadSome(Span<byte> buffer)
    {
        try
        {
            while ((_decompressor ??= NextStream()) is { } stream)
            {
                if (stream.Read(buffer) is > 0 and var read)
                {
                    _context.CountDecompressed(read);
                    return read;
                }

                stream.Dispose();
                _decompressor = null;
            }

            return 0;
        }
        catch (Exception exception) when (EventFileException.IsDamage(exception))
        {
            throw new EventFileException(
                $"The {_name} data is damaged or cut off after {Position} bytes. Copy or compress the file again.",
                exception);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _decompressor?.Dispose();
        }

        base.Dispose(disposing);
    }

    // Parallel zstd starts with a skippable frame, whose first byte is any of 0x50 to 0x5F.
    private static (string Name, Func<Stream> Open)? Identify(Content source) => source.Peek(SignatureLength) switch
    {
        [0x1F, 0x8B, ..] => ("gzip", () => new GZipStream(source, CompressionMode.Decompress, leaveOpen: true)),
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] =>
            ("zstd", () => new DecompressionStream(source, leaveOpen: true)),
        [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => ("xz", () => new XZStream(source)),
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] => ("bzip2", () => OpenBZip2(source)),
        _ => null,
    };

    private static BZip2Stream OpenBZip2(Content source) => BZip2Stream.Create(
        source, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true);

    // The xz and bzip2 decoders stop after one stream. Zeros may pad it.
    private Stream? NextStream()
    {
        _source.SkipZeros();
        return _source.Peek(1).IsEmpty
            ? null
            : Identify(_source)?.Open() ?? throw new InvalidDataException("Other data follows the compressed stream.");
    }
}
