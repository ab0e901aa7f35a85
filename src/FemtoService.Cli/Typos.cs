using System.CommandLine;
using System.CommandLine.Parsing;
using Quickenshtein;

namespace FemtoService.Cli;

/// <summary>Says what is wrong with a command line, and what a mistyped command or flag may have meant.</summary>
internal static class Typos
{
    private const int MostEdits = 2;
    private const int MostSuggested = 3;

    /// <summary>Null if the command line is in order.</summary>
    public static Failure? FaultOf(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [[not '-', ..] word, ..])
        {
            // As in 'femto help' and 'femto version'.
            var flags = command.Options.Where(option => option.Action is not null).Select(option => option.Name);
            return Unknown("command", word, [.. command.Subcommands.Select(each => each.Name), .. flags]);
        }

        if (parsed.Errors is not [var error, ..])
        {
            return null;
        }

        // The parser takes an unknown flag for an argument, and then finds fault with whatever follows.
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens);
        var stray = arguments.Select(token => token.Value).Concat(parsed.UnmatchedTokens).FirstOrDefault(IsFlag);
        return stray is null
            ? new(ExitCode.BadRequest, $"{ObservableNames.Restore(error.Message).TrimEnd('.')}; see --help.")
            : UnknownFlag(parsed, stray);
    }

    public static bool IsFlag(string word) =>
        word.StartsWith('-') && word.TrimStart('-') is [var first, ..] && char.IsAsciiLetter(first);

    public static Failure UnknownFlag(ParseResult parsed, string word)
    {
        var (root, flag) = (parsed.RootCommandResult.Command, word.Split('=')[0]);
        var known = parsed.CommandResult.Command.Options.Union(root.Options.Where(option => option.Recursive));
        var owners = root.Subcommands.Where(each => each.Options.Any(option => option.Name == flag));
        var elsewhere = owners.Any() && known.All(option => option.Name != flag)
            ? $" here (only with {string.Join(", ", owners.Select(each => each.Name))})"
            : "";
        return Unknown("option", flag, known.Select(option => option.Name), elsewhere);
    }

    private static Failure Unknown(string kind, string word, IEnumerable<string> known, string remark = "")
    {
        var nearest = known.GroupBy(name => Distance(Bare(word), Bare(name))).MinBy(alike => alike.Key);
        var advice = nearest is { Key: <= MostEdits }
            ? $". Did you mean {string.Join(" or ", nearest.Take(MostSuggested))}? For the others, see --help."
            : "; see --help.";
        return new(ExitCode.BadRequest, $"There is no {kind} {word}{remark}{advice}");
    }

    private static string Bare(string word) => word.Replace("-", "").ToUpperInvariant();

    // Swapped letters are one slip, and so is leaving off the end. A short word is near to anything by two edits.
    private static int Distance(string typed, string name) => Levenshtein.GetDistance(typed, name) switch
    {
        0 => 0,
        2 when typed.Order().SequenceEqual(name.Order()) => 1,
        _ when typed.Length > 1 && name.StartsWith(typed, StringComparison.Ordinal) => 1,
        var edits => 2 * edits <= Math.Max(typed.Length, name.Length) ? edits : int.MaxValue,
    };
}
