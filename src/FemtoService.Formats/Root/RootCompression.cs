using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using FemtoService.Formats.Intake;
using K4os.Compression.LZ4;
using SharpCompress.Compressors.Xz;
using ZstdSharp;

namespace FemtoService.Formats.Root;

/// <summary>A record's data is a series of blocks of up to 16 MB, each with its algorithm and sizes in front.</summary>
internal static class RootCompression
{
    public static byte[] Expand(ReadOnlyMemory<byte> stored, long length, ImportContext context)
    {
        // The sizes are stored twice. Comparing them first keeps a damaged one from being allocated.
        var blocks = Blocks(new RootBuffer(stored), length);
        context.AdmitRecord(length);
        var data = new byte[length];
        var filled = 0;
        foreach (var (algorithm, block, size) in blocks)
        {
            try
            {
                Decompress(algorithm, block, data.AsSpan(filled, size));
            }
            catch (Exception exception) when (EventFileException.IsDamage(exception))
            {
                throw RootBuffer.Damaged("a record does not decompress", exception);
            }

            filled += size;
        }

        return data;
    }

    private static List<(string Algorithm, ReadOnlyMemory<byte> Block, int Size)> Blocks(RootBuffer stored, long length)
    {
        int Size() => stored.Byte() | stored.Byte() << 8 | stored.Byte() << 16;

        List<(string, ReadOnlyMemory<byte>, int)> blocks = [];
        while (length > 0)
        {
            var (algorithm, _, compressed, size) = (stored.Take(2), stored.Byte(), Size(), Size());
            blocks.Add((Encoding.ASCII.GetString(algorithm.Span), stored.Take(compressed), size));
            length -= size;
        }

        return length == 0 ? blocks : throw RootBuffer.Damaged("a record's sizes disagree");
    }

    private static void Decompress(string algorithm, ReadOnlyMemory<byte> block, Span<byte> data)
    {
        var size = algorithm switch
        {
            "ZL" => ReadAll(new ZLibStream(new MemoryStream(block.ToArray()), CompressionMode.Decompress), data),
            "XZ" => ReadAll(new XZStream(new MemoryStream(block.ToArray())), data),
            "ZS" => Unzstd(block.Span, data),
            "L4" when BinaryPrimitives.ReadUInt64BigEndian(block.Span) == XxHash64.HashToUInt64(block.Span[8..]) =>
                LZ4Codec.Decode(block.Span[8..], data),
            "CS" => throw new EventFileException(
                "The file has ROOT 3's compression, which is not read. Convert it with: hadd -f101 new.root old.root"),
            _ => -1,
        };
        if (size != data.Length)
        {
            throw new InvalidDataException();
        }
    }

    private static int Unzstd(ReadOnlySpan<byte> block, Span<byte> data)
    {
        using var decompressor = new Decompressor();
        return decompressor.Unwrap(block, data);
    }

    private static int ReadAll(Stream decompressor, Span<byte> data)
    {
        using (decompressor)
        {
            // Only the read that finds the end verifies the checksum.
            decompressor.ReadExactly(data);
            return decompressor.Read(new byte[1]) + data.Length;
        }
    }
}
