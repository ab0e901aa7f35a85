using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Root;

/// <summary>How a number is stored.</summary>
internal sealed record NumberType(int Size, bool IsFloat = false, bool IsUnsigned = false)
{
    /// <summary>Added to a type's code for an array of fixed size.</summary>
    public const int ArrayCodes = 20;

    /// <summary>Added to a type's code for a pointer to an array.</summary>
    public const int PointerCodes = 40;

    public static readonly NumberType Int32 = new(4);

    /// <summary>By ROOT's code for a data member's type.</summary>
    public static NumberType? OfCode(long code) => code switch
    {
        1 => new(1),
        2 => new(2),
        3 or 6 => Int32,
        4 or 16 => new(8),
        5 => new(4, IsFloat: true),
        8 => new(8, IsFloat: true),
        11 or 18 => new(1, IsUnsigned: true),
        12 => new(2, IsUnsigned: true),
        13 => new(4, IsUnsigned: true),
        14 or 17 => new(8, IsUnsigned: true),
        _ => null,
    };

    /// <summary>By the name of a vector's items.</summary>
    public static NumberType? OfName(string name) => OfCode(name switch
    {
        "char" or "signed char" or "Char_t" or "int8_t" => 1,
        "short" or "Short_t" or "int16_t" => 2,
        "int" or "Int_t" or "int32_t" => 3,
        "long" or "long long" or "Long_t" or "Long64_t" or "int64_t" => 4,
        "float" or "Float_t" => 5,
        "double" or "Double_t" => 8,
        "bool" or "Bool_t" or "unsigned char" or "UChar_t" or "uint8_t" => 11,
        "unsigned short" or "UShort_t" or "uint16_t" => 12,
        "unsigned int" or "unsigned" or "UInt_t" or "uint32_t" => 13,
        "unsigned long" or "unsigned long long" or "ULong_t" or "ULong64_t" or "uint64_t" => 14,
        _ => 0,
    });

    public static NumberType? OfLeaf(string className, bool isUnsigned) => className switch
    {
        "TLeafB" or "TLeafO" => new(1, IsUnsigned: isUnsigned),
        "TLeafS" => new(2, IsUnsigned: isUnsigned),
        "TLeafI" => new(4, IsUnsigned: isUnsigned),
        "TLeafL" or "TLeafG" => new(8, IsUnsigned: isUnsigned),
        "TLeafF" => new(4, IsFloat: true),
        "TLeafD" => new(8, IsFloat: true),
        _ => null,
    };

    /// <summary>The first number, of a type that is not a float. The largest unsigned ones wrap around.</summary>
    [MethodImpl(Compile.Inline)]
    public long Whole(ReadOnlySpan<byte> bytes) => (Size, IsUnsigned) switch
    {
        (1, false) => (sbyte)bytes[0],
        (1, true) => bytes[0],
        (2, false) => BinaryPrimitives.ReadInt16BigEndian(bytes),
        (2, true) => BinaryPrimitives.ReadUInt16BigEndian(bytes),
        (4, false) => BinaryPrimitives.ReadInt32BigEndian(bytes),
        (4, true) => BinaryPrimitives.ReadUInt32BigEndian(bytes),
        _ => BinaryPrimitives.ReadInt64BigEndian(bytes),
    };

    [MethodImpl(Compile.Hot)]
    public void Decode(ReadOnlySpan<byte> bytes, Span<double> numbers)
    {
        for (var index = 0; index < numbers.Length; index++)
        {
            var rest = bytes[(index * Size)..];
            numbers[index] = !IsFloat ? Whole(rest)
                : Size == 4 ? BinaryPrimitives.ReadSingleBigEndian(rest)
                : BinaryPrimitives.ReadDoubleBigEndian(rest);
        }
    }
}
