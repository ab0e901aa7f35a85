using System.Runtime.CompilerServices;
using csFastFloat;
using FemtoService.Engine;

namespace FemtoService.Formats.Text;

/// <summary>Reads a whole field as a number, or says at which line and why it is not one.</summary>
internal static class Numbers
{
    [MethodImpl(Compile.Hot)]
    public static double Finite(ReadOnlySpan<char> field, string name, long line) =>
        PlainDecimal.TryRead(field, out var value) ? value : AnyFinite(field, name, line);

    /// <summary>Also takes 1.0 and 2.11e2, as tables of floating-point columns write integers.</summary>
    [MethodImpl(Compile.Hot)]
    public static int Whole(ReadOnlySpan<char> field, string name, long line)
    {
        var value = Finite(field, name, line);
        return double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? double.ConvertToIntegerNative<int>(value)
            : throw NotA("32-bit whole number.", field, name, line);
    }

    private static double AnyFinite(ReadOnlySpan<char> field, string name, long line)
    {
        if (!field.IsEmpty
            && FastDoubleParser.TryParseDouble(field, out var consumed, out var value)
            && consumed == field.Length
            && double.IsFinite(value))
        {
            return value;
        }

        var advice = field.Contains(',') ? " Write decimals with a point, and no thousands separators." : "";
        throw NotA("finite number." + advice, field, name, line);
    }

    private static EventFileException NotA(string kind, ReadOnlySpan<char> field, string name, long line) =>
        EventFileException.AtLine(
            line,
            field.IsEmpty
                ? $"{name} is missing."
                : $"{name} is {EventFileException.Quote(field)}, which is not a {kind}");
}
