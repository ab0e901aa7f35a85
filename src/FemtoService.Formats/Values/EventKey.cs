using System.Globalization;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using FemtoService.Engine;

namespace FemtoService.Formats.Values;

/// <summary>What the rows of one event share. A label that is no whole number is held as its 64-bit hash.</summary>
internal readonly partial record struct EventKey(long Run, long Event)
{
    private const int LongestPlain = 18;

    // The label of every row that sums others up.
    private const long Summary = long.MinValue + 1;

    /// <summary>Whether the row is a spreadsheet's or a data frame's total, mean or the like.</summary>
    public bool IsSummary => Event == Summary || Run == Summary;

    /// <summary>
    /// Whether the number is one that frameworks give to tracks of no collision: −1, also as an unsigned number, −2 or
    /// −999. A number that has overflowed is far more negative.
    /// </summary>
    public bool IsUnassigned => Event is (< 0 and > -100_000) or uint.MaxValue;

    [MethodImpl(Compile.Inline)]
    public int CompareTo(EventKey other) => Run != other.Run ? Run.CompareTo(other.Run) : Event.CompareTo(other.Event);

    /// <summary>Reads 7, 7.0 and 7e0 alike. Null for "no value".</summary>
    [MethodImpl(Compile.Hot)]
    public static long? Label(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > LongestPlain)
        {
            return AnyLabel(text);
        }

        var number = 0L;
        foreach (var character in text)
        {
            if (!char.IsAsciiDigit(character))
            {
                return AnyLabel(text);
            }

            number = 10 * number + (character - '0');
        }

        return number;
    }

    public static long? Label(double number) =>
        double.IsNaN(number) ? null
        : double.IsInteger(number) && Math.Abs(number) < long.MaxValue ? (long)number
        : BitConverter.DoubleToInt64Bits(number);

    /// <summary>The label of a number in single precision, which has only 24 bits to tell events apart.</summary>
    public static long? LabelOfSingle(double number) => Math.Abs(number) > 1 << 24
        ? throw new EventFileException(
            $"The event or run number {number} is stored in single precision, which merges neighboring numbers. "
            + "Write it as an integer.")
        : Label(number);

    private static long? AnyLabel(ReadOnlySpan<char> text)
    {
        if (Numbers.IsMissing(text))
        {
            return null;
        }

        var spelled = text is ['−', .. var digits] ? $"-{digits}" : text;
        return decimal.TryParse(spelled, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && decimal.IsInteger(number) && number is >= long.MinValue and <= ulong.MaxValue
                ? unchecked((long)(Int128)number)
                : SummaryWord().IsMatch(text) ? Summary
                : (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text));
    }

    [GeneratedRegex(
        @"^((.*\s)?(sub)?total(s|e)?|sum(me|ma)?|somme|gesamt|all|mean|av(era)?ge?|median|std|min|max|count)(:|\s.*)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex SummaryWord();
}
