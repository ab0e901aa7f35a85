using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FemtoService.Cli;

/// <summary>
/// Rewrites the query options that the service's messages name as flags. Only flags that the running command accepts
/// are named, and those of an import, since a dataset's warnings are shown by other commands too.
/// </summary>
internal sealed partial class FlagWording(Command command)
{
    public static string FlagOf(string option) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(option)}";

    public string Of(string message)
    {
        message = Setting().Replace(message, WithValue);
        return Mention().Replace(message, match => Find(match.Groups["name"].Value) ?? match.Value);
    }

    /// <summary>A value can come from a file's own names, and must be safe to paste into a shell.</summary>
    public static string Quoted(string value) => Plain().IsMatch(value) ? value : $"'{value.Replace("'", @"'\''")}'";

    // As in "pass badTracks=skip." or "minCount=2&maxCount=3". Punctuation after the value is the sentence's.
    [GeneratedRegex(@"(?<joiner>&|(?<![^ ]))(?<name>[a-z][A-Za-z]+)=(?<value>[^\s&]+?)(?=[.,]?(?:$|\s)|&)")]
    private static partial Regex Setting();

    // An option that is named without a value: in so many words, as the field at fault, or by its capital letter.
    [GeneratedRegex("""
        (?<=\boption[ ])'(?<name>\w+)'
        |(?<=^|\.[ ])(?<name>[a-z]+)(?=:[ ](?!Unknown))
        |(?<=^|[ ])(?<name>[a-z]+[A-Z]\w+)(?=[ ,]|[.:]$|\.[ ]|:[ ](?!Unknown))
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Mention();

    [GeneratedRegex(@"\A[\w:,./-]+\z")]
    private static partial Regex Plain();

    private string WithValue(Match setting)
    {
        var value = Quoted(Uri.UnescapeDataString(setting.Groups["value"].Value));
        return Find(setting.Groups["name"].Value) is { } flag
            ? $"{(setting.Groups["joiner"].Length > 0 ? " " : "")}{flag} {value}"
            : setting.Value;
    }

    // The option 'format' is the input's in a command that imports, and otherwise the result's.
    private string? Find(string option)
    {
        var ofImport = ImportFlags.All.FirstOrDefault(flag => flag.Name == option)?.Option;
        return (command.Options.FirstOrDefault(flag => flag == ofImport)
            ?? command.Options.FirstOrDefault(flag => flag.Name == FlagOf(option))
            ?? ofImport)?.Name;
    }
}
