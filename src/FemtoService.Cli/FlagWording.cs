using System.Text.Json;
using System.Text.RegularExpressions;

namespace FemtoService.Cli;

/// <summary>Turns the query options that the service's messages suggest into this tool's flags.</summary>
internal static partial class FlagWording
{
    public static string Of(string message) => Suggestion().Replace(message, match =>
    {
        var name = match.Groups["name"].Value;
        var flag = name == "format" ? "input-format" : JsonNamingPolicy.KebabCaseLower.ConvertName(name);
        return $"{(match.Value[0] == '&' ? " " : "")}--{flag} {match.Groups["value"].Value}";
    });

    // A value that a shell would act on, as a file's own names can be, is not made into something to paste.
    [GeneratedRegex("""
        &?\b(?<name>collection|tree|columns|members|format|eventRows|status|badTracks
            |(momentum|angle)Unit|(min|max)(Multiplicity|Count))
        =(?<value>(?>[\w:,./-]+))(?=$|\s|&(?:max|collection))
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Suggestion();
}
