using System.Globalization;
using csFastFloat;

namespace FemtoService.Formats.Text;

/// <summary>Reads a whole field as a number, or says at which line and why it is not one.</summary>
internal static class Numbers
{
    public static double Finite(ReadOnlySpan<char> field, string name, long line)
    {
        if (!field.IsEmpty
            && FastDoubleParser.TryParseDouble(field, out var consumed, out var value)
            && consumed == field.Length
            && double.IsFinite(value))
        {
            return value;
        }

        var advice = field.Contains(',') ? " Write decimals with a point, and no thousands separators." : "";
        throw EventFileException.AtLine(
            line,
            field.IsEmpty
                ? $"{name} is missing."
                : $"{name} is {EventFileException.Quote(field)}, which is not a finite number.{advice}");
    }

    /// <summary>Also takes 1.0 and 2.11e2, as tables of floating-point columns write integers.</summary>
    public static int Whole(ReadOnlySpan<char> field, string name, long line)
    {
        if (int.TryParse(field, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole)
            && whole != int.MinValue)
        {
            return whole;
        }

        var value = Finite(field, name, line);
        return double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw EventFileException.AtLine(
                line, $"{name} is {EventFileException.Quote(field)}, which is not a 32-bit whole number.");
    }
}
