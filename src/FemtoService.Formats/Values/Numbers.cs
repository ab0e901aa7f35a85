using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;
using FemtoService.Engine;

namespace FemtoService.Formats.Values;

/// <summary>Reads a whole field as a number, or says at which line and why it is not one.</summary>
internal static class Numbers
{
    private const int LongestRespelled = 64;

    [MethodImpl(Compile.Hot)]
    public static double Finite(ReadOnlySpan<char> field, string name, long line) =>
        TryRead(field, '.', out var value) ? value : throw NotA("finite number.", field, name, line);

    /// <summary>Also takes 1.0 and 2.11e2, as tables of floating-point columns write integers.</summary>
    [MethodImpl(Compile.Hot)]
    public static int Whole(ReadOnlySpan<char> field, string name, long line)
    {
        var value = Finite(field, name, line);
        return IsInt32(value)
            ? double.ConvertToIntegerNative<int>(value)
            : throw NotA("32-bit whole number.", field, name, line);
    }

    public static int Count(ReadOnlySpan<char> field, string name, long line) =>
        Whole(field, name, line) is >= 0 and var count ? count : throw NotA("count.", field, name, line);

    [MethodImpl(Compile.Inline)]
    public static bool IsInt32(double value) => double.IsInteger(value) && Math.Abs(value) <= int.MaxValue;

    /// <summary>False unless the field is a finite number with this decimal mark.</summary>
    [MethodImpl(Compile.Inline)]
    public static bool TryRead(ReadOnlySpan<char> field, char mark, out double value) =>
        PlainDecimal.TryRead(field, mark, out value)
        || (mark == '.' && TryReadStandard(field, out value))
        || TryRespell(field, mark, out value);

    /// <summary>What pandas, R, spreadsheets and databases write for "no value".</summary>
    public static bool IsMissing(ReadOnlySpan<char> field) =>
        field is "" or "NA" or "N/A" or "n/a" or "#N/A" or "<NA>" or "NaN" or "nan" or "null" or "NULL" or "None";

    /// <summary>What programs write in place of a number: "no value", NaN, an infinity, or Fortran's stars.</summary>
    public static bool IsNotFinite(ReadOnlySpan<char> field) => !field.IsEmpty
        && (IsMissing(field)
            || field is "#DIV/0!" or "#NUM!" or "#VALUE!"
            || !field.ContainsAnyExcept('*')
            || field.TrimStart("+-").ToString().ToUpperInvariant() is "NAN" or "NAN(IND)" or "INF" or "INFINITY" or "∞"
            || (double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && double.IsInfinity(value)));

    /// <summary>The field's number, or NaN if it has none.</summary>
    [MethodImpl(Compile.Inline)]
    public static double OrNaN(ReadOnlySpan<char> field) => TryRead(field, '.', out var value) ? value : double.NaN;

    public static EventFileException NotA(string kind, ReadOnlySpan<char> field, string name, long line) =>
        EventFileException.AtLine(
            line,
            field.IsEmpty
                ? $"{name} is missing."
                : $"{name} is {EventFileException.Quote(field)}, which is not a {kind}");

    private static bool TryReadStandard(ReadOnlySpan<char> field, out double value)
    {
        value = 0;
        return !field.IsEmpty
            && FastDoubleParser.TryParseDouble(field, out var consumed, out value)
            && consumed == field.Length
            && double.IsFinite(value);
    }

    /// <summary>For a decimal comma, a typographic minus and Fortran's exponents: 1.5D-02, and 1.5-102.</summary>
    private static bool TryRespell(ReadOnlySpan<char> field, char mark, out double value)
    {
        value = 0;
        if (field.Length > LongestRespelled || (mark != '.' && field.Contains('.')))
        {
            return false;
        }

        Span<char> text = stackalloc char[LongestRespelled + 1];
        var length = 0;
        foreach (var character in field)
        {
            if (character is '+' or '-' && length == field.Length - 4 && field[..length].Contains('.')
                && char.IsAsciiDigit(field[length - 1]))
            {
                text[length++] = 'e';
            }

            text[length++] = character switch
            {
                'D' or 'd' => 'e',
                '−' => '-',
                _ => character == mark ? '.' : character,
            };
        }

        return TryReadStandard(text[..length], out value);
    }
}
