using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Root;

/// <summary>Double32_t and Float16_t, whose packing follows from a "[min,max,bits]" in a comment or a title.</summary>
internal static partial class PackedFloats
{
    private const int MostMantissaBits = 14;
    private const int UsualMantissaBits = 12;

    /// <summary>Null if the range is one that ROOT itself could not read back.</summary>
    public static NumberType? Of(string comment, bool isFloat16)
    {
        var range = Range().Match(comment).Groups;
        var (min, max) = (Bound(range["min"].Value), Bound(range["max"].Value));
        var bits =
            int.TryParse(range["bits"].Value, CultureInfo.InvariantCulture, out var given) && given is > 1 and < 32
            ? given
            : 32;
        if (min < max)
        {
            return new Scaled(min, (bits < 32 ? 1L << bits : uint.MaxValue) / (max - min), isFloat16);
        }

        // Without a range, ROOT keeps the mantissa's length in place of the lower bound.
        return (bits <= MostMantissaBits ? bits : (int)min) switch
        {
            0 => isFloat16 ? new Truncated(UsualMantissaBits) : new NumberType(sizeof(float), IsFloat: true),
            > 0 and <= MostMantissaBits and var mantissa => new Truncated(mantissa),
            _ => null,
        };
    }

    // ROOT knows only these multiples of π, takes any other for π, and takes other words for 0.
    private static double Bound(string bound)
    {
        var text = bound.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
        bool Has(string part) => text.Contains(part, StringComparison.Ordinal);
        if (!Has("PI"))
        {
            return Numbers.TryRead(LeadingNumber().Match(text).Value, '.', out var number) ? number : 0;
        }

        var multiple = Has("2PI") || Has("2*PI") || Has("TWOPI") ? 2 : Has("PI/2") ? 0.5 : Has("PI/4") ? 0.25 : 1;
        return (Has("-") ? -multiple : multiple) * Math.PI;
    }

    // ROOT looks in the first bracket, and in the second if the first is an array's length.
    [GeneratedRegex(@"^[^\[]*(\[[^\],]*\][^\[]*)?\[(?<min>[^\],]*),(?<max>[^\],]*)(,\s*(?<bits>\d*)[^\]]*)?\]")]
    private static partial Regex Range();

    [GeneratedRegex(@"^[-+]?(\d+\.?\d*|\.\d+)(E[-+]?\d+)?")]
    private static partial Regex LeadingNumber();

    /// <summary>A whole number of steps above the lower bound.</summary>
    private sealed record Scaled(double Min, double StepsInOne, bool IsSingle) : NumberType(4, IsFloat: true)
    {
        public override void Decode(ReadOnlySpan<byte> bytes, int stride, Span<double> numbers)
        {
            for (var index = 0; index < numbers.Length; index++)
            {
                var value = BinaryPrimitives.ReadUInt32BigEndian(bytes[(index * stride)..]) / StepsInOne + Min;
                numbers[index] = IsSingle ? (float)value : value;
            }
        }
    }

    /// <summary>A float's exponent in a byte, then its sign and the start of its mantissa in two.</summary>
    private sealed record Truncated(int MantissaBits) : NumberType(3, IsFloat: true)
    {
        public override void Decode(ReadOnlySpan<byte> bytes, int stride, Span<double> numbers)
        {
            var sign = 1 << (MantissaBits + 1);
            for (var index = 0; index < numbers.Length; index++)
            {
                var exponent = bytes[index * stride];
                var rest = BinaryPrimitives.ReadUInt16BigEndian(bytes[(index * stride + 1)..]);
                var size = BitConverter.Int32BitsToSingle(exponent << 23 | (rest & (sign - 1)) << (23 - MantissaBits));
                numbers[index] = (rest & sign) == 0 ? size : -size;
            }
        }
    }
}
