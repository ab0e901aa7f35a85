using System.Text.RegularExpressions;

namespace FemtoService.Engine;

/// <summary>Makes the words of a message agree with a number.</summary>
internal static partial class Plural
{
    /// <summary>Picks one form from each "[track is|tracks are]" in the text.</summary>
    public static string Agree(long number, string text) => Forms().Replace(text, number == 1 ? "$1" : "$2");

    /// <summary>The number, and after it the text with its forms picked.</summary>
    public static string Of(long number, string text) => $"{number:N0} {Agree(number, text)}";

    [GeneratedRegex(@"\[([^[|\]]*)\|([^[|\]]*)\]")]
    private static partial Regex Forms();
}
