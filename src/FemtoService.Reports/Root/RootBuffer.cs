using System.Buffers.Binary;
using System.Text;

namespace FemtoService.Reports.Root;

/// <summary>Bytes as ROOT stores them: big-endian, and each object after its length and its class's version.</summary>
internal sealed class RootBuffer : MemoryStream
{
    private const int IsLength = 0x40000000;
    private const int NewClass = -1;
    private const int LongText = 255;

    public void Byte(int value) => WriteByte((byte)value);

    public void Short(int value) => Write([(byte)(value >> 8), (byte)value]);

    public void Int(long value) => Write([(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value]);

    public void Ints(params long[] values) => Array.ForEach(values, Int);

    public void Double(double value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(double)];
        BinaryPrimitives.WriteDoubleBigEndian(bytes, value);
        Write(bytes);
    }

    public void Text(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        Byte(Math.Min(bytes.Length, LongText));
        if (bytes.Length >= LongText)
        {
            Int(bytes.Length);
        }

        Write(bytes);
    }

    public void Versioned(int version, Action writeMembers) => Measured(() =>
    {
        Short(version);
        writeMembers();
    });

    /// <summary>An object behind a pointer, which names its class.</summary>
    public void Pointee(string className, Action writeObject) => Measured(() =>
    {
        Int(NewClass);
        Write(Encoding.ASCII.GetBytes($"{className}\0"));
        writeObject();
    });

    /// <summary>TObject, which has no length: its version, no id, and the bits of a live object on the heap.</summary>
    public void RootObject()
    {
        Short(1);
        Int(0);
        Int(0x03000000);
    }

    /// <summary>A TList. Each entry writes itself as a <see cref="Pointee"/>.</summary>
    public void List(IReadOnlyList<Action> entries) => Versioned(5, () =>
    {
        RootObject();
        Text("");
        Int(entries.Count);
        foreach (var write in entries)
        {
            write();
            Text("");
        }
    });

    /// <summary>Writes over earlier bytes, and returns to the end.</summary>
    public void At(long position, Action write)
    {
        Position = position;
        write();
        Position = Length;
    }

    private void Measured(Action write)
    {
        var start = Position;
        Int(0);
        write();
        At(start, () => Int(IsLength | (Length - start - sizeof(int))));
    }
}
