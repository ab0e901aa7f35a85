using System.Buffers.Binary;
using System.Text;

namespace FemtoService.Formats.Tests.Support;

/// <summary>Builds a ROOT record: big-endian numbers, objects with byte counts, and references between them.</summary>
internal sealed class RootBytes(int keyLength = 0)
{
    private readonly List<byte> _bytes = [];
    private readonly Dictionary<object, long> _tags = [];

    public int Length => _bytes.Count;

    public byte[] ToArray() => [.. _bytes];

    public RootBytes Raw(params IEnumerable<byte> bytes)
    {
        _bytes.AddRange(bytes);
        return this;
    }

    public RootBytes Whole(int size, params long[] values) =>
        Raw(values.SelectMany(value => Enumerable.Range(1, size).Select(place => (byte)(value >> 8 * (size - place)))));

    /// <summary>The type is a letter as in a leaf list.</summary>
    public RootBytes Numbers(char type, params double[] values) => type switch
    {
        'F' => Whole(4, [.. values.Select(value => (long)BitConverter.SingleToInt32Bits((float)value))]),
        'D' => Whole(8, [.. values.Select(BitConverter.DoubleToInt64Bits)]),
        _ => Whole(SizeOf(type), [.. values.Select(value => (long)value)]),
    };

    public static int SizeOf(char type) => type switch { 'B' or 'O' => 1, 'S' => 2, 'I' or 'F' => 4, _ => 8 };

    public RootBytes Text(params string[] texts) => Raw(texts.SelectMany(text => Encoding.UTF8.GetBytes(text).Prepend((byte)text.Length)));

    public RootBytes TObject() => Whole(2, 1).Whole(4, 0, 0x0300_0000);

    public RootBytes Named(string name, string title = "") => Object(1, () => TObject().Text(name, title));

    public RootBytes Object(int version, Action members) => Counted(() =>
    {
        Whole(2, version);
        members();
    });

    public RootBytes Array<T>(IReadOnlyList<T> items, Action<T> write) => Object(3, () =>
    {
        TObject().Text("").Whole(4, items.Count, 0);
        items.ToList().ForEach(write);
    });

    /// <summary>An object that is written once; from then on, its identity stands for it.</summary>
    public RootBytes Pointer(object? identity, string className, Action write)
    {
        if (identity is null || _tags.ContainsKey(identity))
        {
            return Whole(4, identity is null ? 0 : _tags[identity]);
        }

        _tags[identity] = Length + keyLength + 2;
        return Counted(() =>
        {
            _ = _tags.TryAdd(className, Length + keyLength + 2)
                ? Whole(4, -1).Raw([.. Encoding.UTF8.GetBytes(className), 0])
                : Whole(4, _tags[className] | 0x8000_0000);
            write();
        });
    }

    private RootBytes Counted(Action write)
    {
        var start = Whole(4, 0).Length;
        write();
        BinaryPrimitives.WriteInt32BigEndian(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_bytes)[(start - 4)..], Length - start | 0x4000_0000);
        return this;
    }
}
