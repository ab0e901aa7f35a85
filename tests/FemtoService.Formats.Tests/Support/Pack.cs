using System.Buffers.Binary;
using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Hashing;
using SharpCompress.Compressors.BZip2;

namespace FemtoService.Formats.Tests.Support;

internal static class Pack
{
    public static readonly string[] Compressions = ["gzip", "zstd", "xz", "bzip2"];

    public static byte[] Compress(string compression, byte[] plain) => compression == "xz" ? StoredXz(plain) : Written(bytes =>
    {
        using Stream compressor = compression switch
        {
            "gzip" => new GZipStream(bytes, CompressionLevel.Optimal),
            "zlib" => new ZLibStream(bytes, CompressionLevel.Optimal),
            "zstd" => Zstd(bytes),
            _ => BZip2Stream.Create(bytes, SharpCompress.Compressors.CompressionMode.Compress, decompressConcatenated: false),
        };
        compressor.Write(plain);
    });

    public static byte[] Archive(string kind, params (string Name, byte[] Bytes)[] members) => Written(bytes =>
    {
        using var zip = kind == "zip" ? new ZipArchive(bytes, ZipArchiveMode.Create) : null;
        using var tar = kind == "zip" ? null : new TarWriter(bytes);
        foreach (var (name, data) in members)
        {
            using var entry = zip?.CreateEntry(name).Open();
            entry?.Write(data);
            tar?.WriteEntry(name.EndsWith('/')
                ? new GnuTarEntry(TarEntryType.Directory, name)
                : new GnuTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(data), ModificationTime = DateTimeOffset.UnixEpoch });
        }
    });

    private static ZstdSharp.CompressionStream Zstd(Stream bytes)
    {
        var stream = new ZstdSharp.CompressionStream(bytes);
        stream.SetParameter(ZstdSharp.Unsafe.ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        return stream;
    }

    private static byte[] Written(Action<Stream> write)
    {
        using var bytes = new MemoryStream();
        write(bytes);
        return bytes.ToArray();
    }

    /// <summary>No library here writes xz. This is its container around uncompressed chunks; Fixtures has a compressed file.</summary>
    private static byte[] StoredXz(byte[] plain)
    {
        static byte[] Little(int value)
        {
            var bytes = new byte[4];
            BinaryPrimitives.WriteInt32LittleEndian(bytes, value);
            return bytes;
        }

        static byte[] Checked(params byte[] bytes) => [.. bytes, .. Crc32.Hash(bytes)];
        static byte[] Padded(params byte[] bytes) => [.. bytes, .. new byte[-bytes.Length & 3]];
        static byte[] Varint(int value) => value < 0x80 ? [(byte)value] : [(byte)(value | 0x80), .. Varint(value >> 7)];

        var chunks = plain.Chunk(1 << 16)
            .SelectMany((chunk, i) => (byte[])[i == 0 ? (byte)1 : (byte)2, (byte)((chunk.Length - 1) >> 8), (byte)(chunk.Length - 1), .. chunk]);
        byte[] block = [.. Checked(2, 0, 0x21, 1, 10, 0, 0, 0), .. chunks, 0];
        var index = Checked(Padded([0, 1, .. Varint(block.Length + 4), .. Varint(plain.Length)]));
        byte[] footer = [.. Little(index.Length / 4 - 1), 0, 1];
        return [0xFD, .. "7zXZ\0"u8, .. Checked(0, 1), .. Padded(block), .. Crc32.Hash(plain), .. index, .. Crc32.Hash(footer), .. footer, .. "YZ"u8];
    }
}
