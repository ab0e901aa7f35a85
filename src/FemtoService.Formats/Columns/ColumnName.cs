using System.Text.RegularExpressions;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Columns;

/// <summary>A name such as "Muon_Px [MeV]", taken apart into its collection, its role and its unit.</summary>
internal sealed partial class ColumnName
{
    private const int LongestParsed = 300;
    private const int LongestRole = 24;

    private static readonly char[] Separators = ['_', '.', '/', ' ', '-', ':'];

    public ColumnName(string text)
    {
        Text = text;
        var match = WithUnit().Match(text.Length <= LongestParsed ? text : "");
        (Bare, Unit) = match.Success ? (match.Groups["name"].Value, match.Groups["unit"].Value) : (text, null);
        var start = Starts(Bare).FirstOrDefault(at => RoleOf(Bare[at..]) is not null, -1);
        Role = start >= 0 ? RoleOf(Bare[start..]) : null;
        var member = start >= 0 ? start : Array.FindLastIndex([.. Bare], Separators.Contains) + 1;
        Collection = Bare[..member].TrimEnd(Separators);

        // Delphes, EDM4hep and ATLAS have positions in mm, and Delphes calls a particle's vertex Z.
        if (Bare.EndsWith(".Z", StringComparison.Ordinal)
            || Bare.EndsWith(".vertex.z", StringComparison.Ordinal)
            || Bare.EndsWith("AuxDyn.z", StringComparison.Ordinal))
        {
            Role = Role ?? (Bare[^1] == 'Z' ? ColumnRole.Vz : null);
            Unit = Unit ?? "mm";
        }
    }

    public string Text { get; }

    /// <summary>Without the unit.</summary>
    public string Bare { get; }

    public string? Unit { get; }

    /// <summary>What precedes the role or the last word; empty for a plain name.</summary>
    public string Collection { get; }

    public ColumnRole? Role { get; }

    /// <summary>What follows the collection.</summary>
    public string Member => After(Collection);

    /// <summary>What follows a start of the name, and any separator.</summary>
    public string After(string start) => Bare[start.Length..].TrimStart(Separators);

    /// <summary>Where a word starts: at 0, after a separator, and at a capital as in trkPt.</summary>
    private static IEnumerable<int> Starts(string name) =>
        Enumerable.Range(1, Math.Max(0, name.Length - 1)).TakeLast(LongestRole)
            .Where(at => char.IsLetter(name[at])
                && (Separators.Contains(name[at - 1]) || (char.IsUpper(name[at]) && char.IsLower(name[at - 1]))))
            .Prepend(0);

    // Data members are often written fPx or mPx.
    private static ColumnRole? RoleOf(string words) =>
        ColumnRoles.Recognize(words is ['f' or 'm', >= 'A' and <= 'Z', ..] ? words[1..] : words);

    [GeneratedRegex(
        @"^(?<name>.*?\S)(\s*[\[(](in )?(?<unit>[^\[\]()]*)[\])]"
        + @"|(\s+in\s+|[\s_/,]+)(?<unit>[kmgt]ev([/_]?c)?|[cmf]m|deg(rees?)?|rad(ians?)?))$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex WithUnit();
}
