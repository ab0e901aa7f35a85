using FemtoService.Formats.Values;

namespace FemtoService.Formats.Root;

/// <summary>ROOT's codes and names for the types of numbers.</summary>
internal static class RootTypes
{
    /// <summary>Added to a type's code for an array of fixed size.</summary>
    public const int ArrayCodes = 20;

    /// <summary>Added to a type's code for a pointer to an array.</summary>
    public const int PointerCodes = 40;

    private const int Double32 = 9;
    private const int Float16 = 19;

    public static readonly NumberType Int32 = new(4);

    /// <param name="code">ROOT's code for a data member's type.</param>
    /// <param name="comment">The member's comment, which says how a Double32_t or Float16_t is packed.</param>
    public static NumberType? OfCode(long code, string? comment = null) => code switch
    {
        Double32 or Float16 when comment is not null => PackedFloats.Of(comment, isFloat16: code == Float16),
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
    public static NumberType? OfName(string name) => OfCode(comment: "", code: name switch
    {
        "Double32_t" => Double32,
        "Float16_t" => Float16,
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

    public static NumberType? OfLeaf(string className, string title, bool isUnsigned) => className switch
    {
        "TLeafB" or "TLeafO" => new(1, IsUnsigned: isUnsigned),
        "TLeafS" => new(2, IsUnsigned: isUnsigned),
        "TLeafI" => new(4, IsUnsigned: isUnsigned),
        "TLeafL" or "TLeafG" => new(8, IsUnsigned: isUnsigned),
        "TLeafF" => new(4, IsFloat: true),
        "TLeafD" => new(8, IsFloat: true),
        "TLeafD32" => OfCode(Double32, title),
        "TLeafF16" => OfCode(Float16, title),
        _ => null,
    };
}
