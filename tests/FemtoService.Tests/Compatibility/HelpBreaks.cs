using System.Text.RegularExpressions;

namespace FemtoService.Tests.Compatibility;

/// <summary>Compares what two versions of one command's help let a script type.</summary>
internal static partial class HelpBreaks
{
    public static List<string> Between(string released, string now) => [.. Offers(released).Except(Offers(now))];

    // The usage line, each spelling of each flag, command and argument, and each of their choices.
    private static IEnumerable<string> Offers(string help)
    {
        yield return Usage().Match(help).Groups[1].Value;
        foreach (Match row in Row().Matches(help))
        {
            var words = row.Groups["syntax"].Value.Replace(",", "").Split(' ');
            var names = words.Where((word, index) => index == 0 || word.StartsWith('-')).ToList();
            var takesValue = words[0].StartsWith('-') && words[^1].StartsWith('<');
            foreach (var name in names)
            {
                yield return takesValue && name.StartsWith("--", StringComparison.Ordinal) ? $"{name} VALUE" : name;
            }

            foreach (var choice in row.Groups["choices"].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries))
            {
                yield return $"{names[^1]} {choice}";
            }
        }
    }

    [GeneratedRegex(@"Usage:\s+(.*\S)")]
    private static partial Regex Usage();

    [GeneratedRegex(@"^  (?<syntax>\S+( \S+)*)  +.*?(\[(?<choices>[^\[\]]*)\])?\r?$", RegexOptions.Multiline)]
    private static partial Regex Row();
}
