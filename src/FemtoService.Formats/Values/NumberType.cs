using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Values;

/// <summary>How a binary file stores a number.</summary>
internal record NumberType(int Size, bool IsFloat = false, bool IsUnsigned = false, bool IsLittleEndian = false)
{
    /// <summary>Fills the numbers from values that lie this many bytes apart.</summary>
    [MethodImpl(Compile.Hot)]
    public virtual void Decode(ReadOnlySpan<byte> bytes, int stride, Span<double> numbers)
    {
        for (var index = 0; index < numbers.Length; index++)
        {
            var bits = Bits(bytes[(index * stride)..]);
            numbers[index] = IsFloat ? Real(bits) : Whole(bits);
        }
    }

    /// <summary>The first number as an event's label, exact also beyond 2⁵³; null for NaN.</summary>
    public long? Label(ReadOnlySpan<byte> bytes)
    {
        if (!IsFloat)
        {
            return Whole(Bits(bytes));
        }

        var number = 0.0;
        Decode(bytes, Size, new Span<double>(ref number));
        return Size < sizeof(double) ? EventKey.LabelOfSingle(number) : EventKey.Label(number);
    }

    /// <summary>The whole number that these bits stand for. The largest unsigned ones wrap around.</summary>
    [MethodImpl(Compile.Inline)]
    public long Whole(ulong bits) => IsUnsigned ? (long)bits : (long)(bits << (64 - 8 * Size)) >> (64 - 8 * Size);

    [MethodImpl(Compile.Inline)]
    public double Real(ulong bits) => Size switch
    {
        4 => BitConverter.UInt32BitsToSingle((uint)bits),
        8 => BitConverter.UInt64BitsToDouble(bits),
        _ => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
    };

    [MethodImpl(Compile.Inline)]
    public ulong Bits(ReadOnlySpan<byte> bytes) => (Size, IsLittleEndian) switch
    {
        (4, false) => BinaryPrimitives.ReadUInt32BigEndian(bytes),
        (4, true) => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        (8, false) => BinaryPrimitives.ReadUInt64BigEndian(bytes),
        (8, true) => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
        (2, false) => BinaryPrimitives.ReadUInt16BigEndian(bytes),
        (2, true) => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
        _ => bytes[0],
    };
}
