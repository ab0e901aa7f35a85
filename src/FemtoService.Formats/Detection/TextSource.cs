using System.IO.Compression;
using System.Text;
using ZstdSharp;

namespace FemtoService.Formats.Detection;

/// <summary>
/// Turns a file's bytes into text: decompressed, and decoded as its byte-order mark says or as UTF-8.
/// </summary>
internal static class TextSource
{
    private const int BufferSize = 1 << 16;

    /// <summary>Reads the source from its start, and leaves it open.</summary>
    public static StreamReader Open(Stream source)
    {
        Span<byte> start = stackalloc byte[8];
        source.Position = 0;
        start = start[..source.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        source.Position = 0;

        // Parallel zstd starts with a skippable frame, whose first byte is any of 0x50 to 0x5F.
        var content = start switch
        {
            [0x1F, 0x8B, ..] => new CheckedDecompression(
                "gzip", new GZipStream(source, CompressionMode.Decompress, leaveOpen: true)),
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => new CheckedDecompression(
                "zstd", new DecompressionStream(source, leaveOpen: true)),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => throw Unsupported("compressed with xz"),
            [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', ..] =>
                throw Unsupported("compressed with bzip2"),
            [(byte)'P', (byte)'K', 3, 4, ..] => throw Unsupported("a zip archive or a spreadsheet"),
            _ => source,
        };
        return new StreamReader(
            content, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, BufferSize, leaveOpen: content == source);
    }

    private static EventFileException Unsupported(string kind) =>
        new($"The file is {kind}. Upload CSV or HepMC3 text, either plain or compressed with gzip or zstd.");
}
