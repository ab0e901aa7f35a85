using System.Buffers.Binary;
using System.Text;

namespace FemtoService.Formats.Root;

/// <summary>A cursor on big-endian bytes, which never reads beyond them.</summary>
/// <param name="bytes">A record's data, or a part of it.</param>
/// <param name="keyLength">The length of the record's key, from whose start its references count.</param>
internal sealed class RootBuffer(ReadOnlyMemory<byte> bytes, int keyLength = 0)
{
    public const uint ByteCountFlag = 0x4000_0000;

    public int Position { get; private set; }

    public int Remaining => bytes.Length - Position;

    /// <summary>How other objects in the record refer to what starts here.</summary>
    public long Tag => (long)Position + keyLength + 2;

    public static EventFileException Damaged(string finding, Exception? cause = null) =>
        new($"The ROOT file is damaged or cut off: {finding}. Copy or write it again.", cause);

    public ReadOnlyMemory<byte> Take(long length)
    {
        if (length < 0 || length > Remaining)
        {
            throw Damaged("a record is shorter than what it says it holds");
        }

        Position += (int)length;
        return bytes.Slice(Position - (int)length, (int)length);
    }

    public void SkipTo(long position) => Take(position - Position);

    public byte Byte() => Take(1).Span[0];

    public short Int16() => BinaryPrimitives.ReadInt16BigEndian(Take(2).Span);

    public int Int32() => BinaryPrimitives.ReadInt32BigEndian(Take(4).Span);

    public uint UInt32() => (uint)Int32();

    /// <summary>A position in the file, which takes eight bytes in records beyond 2 GB.</summary>
    public long Offset(bool isLarge) => isLarge ? BinaryPrimitives.ReadInt64BigEndian(Take(8).Span) : Int32();

    /// <summary>A number of things to follow, each of at least a byte.</summary>
    public int Count() =>
        Int32() is >= 0 and var count && count <= Remaining ? count : throw Damaged("a count is impossible");

    public string Text() => Encoding.UTF8.GetString(Take(Byte() is var length and < 255 ? length : Int32()).Span);

    /// <summary>Text that ends with a zero byte.</summary>
    public string ClassName()
    {
        const int Longest = 1024;
        var name = Take(bytes.Span.Slice(Position, Math.Min(Remaining, Longest)).IndexOf((byte)0));
        Byte();
        return Encoding.UTF8.GetString(name.Span);
    }

    /// <summary>The name that follows an earlier "new class" mark.</summary>
    public string ClassNameAt(long tag)
    {
        var earlier = new RootBuffer(bytes);
        earlier.SkipTo(tag - keyLength - 2);
        return earlier.Int32() == -1 ? earlier.ClassName() : throw Damaged("a reference to a class leads nowhere");
    }

    /// <summary>
    /// What starts an object: its byte count, here as the position of its end, and its class's version.
    /// </summary>
    public (long End, int Version) ObjectHeader()
    {
        var count = UInt32();
        return (count & ByteCountFlag) != 0
            ? (Position + (count & ~ByteCountFlag), Int16())
            : throw Damaged("an object lacks its byte count");
    }

    /// <summary>Skips a TObject, which has no byte count.</summary>
    public void SkipTObject()
    {
        const uint IsReferenced = 0x10;
        Take(2 + 4);
        Take((UInt32() & IsReferenced) != 0 ? 2 : 0);
    }

    /// <summary>Reads a TNamed.</summary>
    public (string Name, string Title) Named()
    {
        var (end, _) = ObjectHeader();
        SkipTObject();
        var named = (Text(), Text());
        SkipTo(end);
        return named;
    }
}
