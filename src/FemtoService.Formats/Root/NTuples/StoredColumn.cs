using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Root.NTuples;

/// <summary>One of an RNTuple's physical columns, and how its pages encode their elements.</summary>
internal sealed class StoredColumn
{
    private const int IsDeferred = 1;
    private const int HasRange = 2;

    private const int Bit = 0x00;
    private const int FirstSplit = 0x11;
    private const int SplitIndex32 = 0x1A;
    private const int SplitIndex64 = 0x1B;
    private const int Truncated = 0x1C;
    private const int Quantized = 0x1D;

    private readonly int _code;
    private readonly int _bits;
    private readonly double _min;
    private readonly double _max;

    public StoredColumn(int id, Envelope record)
    {
        Id = id;
        _code = record.UInt16();
        _bits = record.UInt16();
        FieldId = record.Int32();
        var flags = record.UInt16();
        Representation = record.UInt16();
        FirstElement = (flags & IsDeferred) != 0 ? record.Int64() : 0;
        (_min, _max) = (flags & HasRange) != 0 ? (record.Double(), record.Double()) : (0, 0);
        Type = TypeOf(_code) is { } type && (IsPacked ? _bits is >= 1 and <= 32 : _bits == 8 * type.Size)
            ? type with { IsLittleEndian = true }
            : null;
    }

    public int Id { get; }

    public int FieldId { get; }

    /// <summary>A field can have several, of which each cluster uses one.</summary>
    public int Representation { get; }

    /// <summary>Above 0 if it was added after some entries. Negative if it was not in use when it was added.</summary>
    public long FirstElement { get; }

    /// <summary>Null if it holds no numbers, or is of a later format.</summary>
    public NumberType? Type { get; }

    /// <summary>Whether it holds where each list ends, counted from the cluster's start.</summary>
    public bool IsIndex => _code is 0x0E or 0x0F or SplitIndex32 or SplitIndex64;

    /// <summary>Whether its field is a float, to which a quantized value is rounded.</summary>
    public bool IsOfSingle { get; set; }

    private bool IsPacked => _code is Bit or Truncated or Quantized;

    public long BytesOf(Page page) => ((long)page.Elements * _bits + 7) / 8;

    /// <summary>Gives some of a page's elements: whole numbers as they are, and others as a double's bits.</summary>
    /// <param name="page">All its bytes.</param>
    /// <param name="first">The place in the page of the first element wanted.</param>
    /// <param name="previous">The element before that one, to which a difference is added.</param>
    /// <param name="elements">Is filled.</param>
    [MethodImpl(Compile.Hot)]
    public void Decode(ReadOnlySpan<byte> page, int first, long previous, Span<long> elements)
    {
        var type = Type!;
        var bits = MemoryMarshal.Cast<long, ulong>(elements);
        var reals = MemoryMarshal.Cast<long, double>(elements);
        Gather(page, first, bits);
        if (_code is SplitIndex32 or SplitIndex64)
        {
            var sum = first == 0 ? 0 : previous;
            foreach (ref var element in elements)
            {
                element = sum += element;
            }
        }
        else if (_code == Quantized)
        {
            var steps = (1L << _bits) - 1;
            for (var index = 0; index < bits.Length; index++)
            {
                var value = _min + elements[index] * ((_max - _min) / steps);
                reals[index] = IsOfSingle ? (float)value : value;
            }
        }
        else if (type.IsFloat)
        {
            var cutOff = _code == Truncated ? 32 - _bits : 0;
            for (var index = 0; index < bits.Length; index++)
            {
                reals[index] = type.Real(bits[index] << cutOff);
            }
        }
        else if (!type.IsUnsigned)
        {
            // Split columns are in zigzag code, whose lowest bit is the sign.
            var isZigzag = _code >= FirstSplit;
            for (var index = 0; index < bits.Length; index++)
            {
                elements[index] =
                    isZigzag ? (long)(bits[index] >> 1) ^ -(elements[index] & 1) : type.Whole(bits[index]);
            }
        }
    }

    private static NumberType? TypeOf(int code) => code switch
    {
        Bit or 0x01 or 0x04 => new(1, IsUnsigned: true),
        0x02 or 0x03 => new(1),
        0x05 or 0x11 => new(2),
        0x06 or 0x12 => new(2, IsUnsigned: true),
        0x07 or 0x13 => new(4),
        0x08 or 0x14 or 0x0E or SplitIndex32 => new(4, IsUnsigned: true),
        0x09 or 0x15 => new(8),
        0x0A or 0x16 or 0x0F or SplitIndex64 => new(8, IsUnsigned: true),
        0x0B or 0x17 => new(2, IsFloat: true),
        0x0C or 0x18 or Truncated or Quantized => new(4, IsFloat: true),
        0x0D or 0x19 => new(8, IsFloat: true),
        _ => null,
    };

    // A split page has the first byte of every element, then the second of every element, and so on.
    [MethodImpl(Compile.Hot)]
    private static void Unsplit(ReadOnlySpan<byte> page, int size, int first, Span<ulong> bits)
    {
        bits.Clear();
        for (var place = 0; place < size; place++)
        {
            var bytes = page.Slice(place * (page.Length / size) + first, bits.Length);
            for (var index = 0; index < bytes.Length; index++)
            {
                bits[index] |= (ulong)bytes[index] << (8 * place);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Gather(ReadOnlySpan<byte> page, int first, Span<ulong> bits)
    {
        var type = Type!;
        if (IsPacked)
        {
            Unpack(page, first, bits);
        }
        else if (_code >= FirstSplit)
        {
            Unsplit(page, type.Size, first, bits);
        }
        else
        {
            for (var index = 0; index < bits.Length; index++)
            {
                bits[index] = type.Bits(page[((first + index) * type.Size)..]);
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Unpack(ReadOnlySpan<byte> page, int first, Span<ulong> bits)
    {
        Span<byte> lastWord = stackalloc byte[sizeof(ulong)];
        for (var index = 0; index < bits.Length; index++)
        {
            var start = (long)(first + index) * _bits;
            var rest = page[(int)(start / 8)..];
            var word = BinaryPrimitives.ReadUInt64LittleEndian(rest.TryCopyTo(lastWord) ? lastWord : rest);
            bits[index] = word >> (int)(start % 8) & ((1UL << _bits) - 1);
        }
    }
}
