using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace FemtoService.Formats.Root.NTuples;

/// <summary>Where an RNTuple keeps a page or an envelope, and how many bytes that takes in the file.</summary>
internal readonly record struct Locator(long Offset, long Bytes);

/// <summary>A cursor on an RNTuple's metadata: little-endian numbers, in frames that know their own sizes.</summary>
internal sealed class Envelope(ReadOnlyMemory<byte> bytes)
{
    public const int Header = 1;
    public const int Footer = 2;
    public const int PageList = 3;

    private readonly RootBuffer _buffer = new(bytes);

    /// <summary>Of a whole envelope; the later ones repeat the header's.</summary>
    public long Checksum { get; private init; }

    public bool IsAtEnd => _buffer.Remaining == 0;

    /// <summary>Verifies an envelope, and gives its content.</summary>
    public static Envelope Open(ReadOnlyMemory<byte> bytes, int kind)
    {
        var whole = new Envelope(bytes);
        var kindAndLength = whole.Int64();
        var content = whole._buffer.Take(bytes.Length - 2 * sizeof(long));
        var checksum = whole.Int64();
        return kindAndLength == ((long)bytes.Length << 16 | (ushort)kind) && IsSound(bytes.Span[..^8], checksum)
            ? new Envelope(content) { Checksum = checksum }
            : throw RootBuffer.Damaged("an RNTuple's description fails its checksum");
    }

    public static bool IsSound(ReadOnlySpan<byte> data, long checksum) => (long)XxHash3.HashToUInt64(data) == checksum;

    public static EventFileException NotRead(string feature) => new(
        $"The RNTuple {feature}, which is not read. Write it again in format 1.0, or as a TTree, as with RDataFrame's "
        + "Snapshot.");

    public int UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(_buffer.Take(2).Span);

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(_buffer.Take(4).Span);

    public long Int64() => BinaryPrimitives.ReadInt64LittleEndian(_buffer.Take(8).Span);

    public double Double() => BitConverter.Int64BitsToDouble(Int64());

    public string Text() => Encoding.UTF8.GetString(_buffer.Take(Int32()).Span);

    public void RequireNoFeatures()
    {
        if (Int64() != 0)
        {
            throw NotRead("uses a feature of a later format");
        }
    }

    /// <summary>The content of a record frame. A later format may have added to its end.</summary>
    public Envelope Record() => new(_buffer.Take(Int64() - sizeof(long)));

    /// <summary>The content of a list frame, whose size is negative, and the number of its items.</summary>
    public (Envelope Items, int Count) List()
    {
        var items = new Envelope(_buffer.Take(-Int64() - sizeof(long)));
        return items.Int32() is >= 0 and var count && count <= items._buffer.Remaining
            ? (items, count)
            : throw RootBuffer.Damaged("a count is impossible");
    }

    /// <summary>Reads each item of a list frame.</summary>
    public List<T> List<T>(Func<Envelope, T> readItem)
    {
        var (items, count) = List();
        return [.. Enumerable.Range(0, count).Select(_ => readItem(items))];
    }

    public List<Envelope> Records() => List(items => items.Record());

    public Locator Locator()
    {
        // Of the other kinds, only that for more than 2 GB points into the file.
        var size = Int32();
        return size >= 0 ? new Locator(Int64(), size) : throw NotRead("has a page beyond 2 GB, or in an object store");
    }
}
