using System.Text.RegularExpressions;

namespace FemtoService.Reports.Tables;

/// <summary>Labels in which _{so} is a subscript and ^{so} a superscript.</summary>
internal static partial class Markup
{
    /// <summary>The size of a subscript or a superscript, as a share of the font's.</summary>
    public const double ScriptSize = 0.75;

    public static string Plain(string label) => string.Concat(Runs(label).Select(run => run.Text));

    /// <summary>Its pieces, each with how far it stands below the line, as a share of the font's size.</summary>
    public static IEnumerable<(string Text, double Drop)> Runs(string label) =>
        from piece in Script().Split(label).Index()
        where piece.Item != ""
        select piece.Index % 2 == 0 ? (piece.Item, 0) : (piece.Item[2..^1], piece.Item[0] == '_' ? 0.25 : -0.4);

    [GeneratedRegex(@"([_^]\{[^}]*\})")]
    private static partial Regex Script();
}
