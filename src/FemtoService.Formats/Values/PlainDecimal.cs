using System.Runtime.CompilerServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Values;

/// <summary>
/// Reads a short number such as -0.12345 in half the time that a general parser takes, mostly by not branching on its
/// sign. Its digits and its power of ten are both exact doubles, so their quotient is correctly rounded.
/// </summary>
internal static class PlainDecimal
{
    private const int MaxLength = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    /// <summary>False for anything else, even if it is a number.</summary>
    [MethodImpl(Compile.Inline)]
    public static bool TryRead(ReadOnlySpan<char> field, char mark, out double value)
    {
        value = 0;
        if (field.Length is 0 or > MaxLength)
        {
            return false;
        }

        var sign = field[0] == '-' ? 1 : 0;
        var text = field[sign..];
        var digits = 0L;
        var next = 0;
        for (; next < text.Length && char.IsAsciiDigit(text[next]); next++)
        {
            digits = 10 * digits + (text[next] - '0');
        }

        if (next == 0 || (next < text.Length && text[next] != mark))
        {
            return false;
        }

        var fraction = text[Math.Min(next + 1, text.Length)..];
        foreach (var character in fraction)
        {
            if (!char.IsAsciiDigit(character))
            {
                return false;
            }

            digits = 10 * digits + (character - '0');
        }

        value = digits / PowersOfTen[fraction.Length] * (1 - 2 * sign);
        return true;
    }
}
