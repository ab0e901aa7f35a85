using System.Text.RegularExpressions;

namespace FemtoService.Reports.Tables;

/// <summary>Turns what a user typed into part of a name for a file, a header or a YODA path.</summary>
internal static partial class SafeName
{
    public static string Of(string text, int maxLength)
    {
        var name = Unsafe().Replace(text, "_");
        return name[..Math.Min(name.Length, maxLength)];
    }

    [GeneratedRegex("[^A-Za-z0-9+-]+")]
    private static partial Regex Unsafe();
}
