using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Json;

namespace FemtoService.Cli;

/// <summary>Options whose values are spelled as in the API, and whose errors say what is allowed.</summary>
internal static class Choices
{
    public static string Spell(Enum value) => value.ToString() switch
    {
        [_, 'e', 'V'] and var unit => unit,
        ['K' or 'M', 'T'] and var symbol => $"{char.ToLowerInvariant(symbol[0])}T",
        var name => JsonNamingPolicy.CamelCase.ConvertName(name),
    };

    public static Option<T?> Of<T>(string name, string description)
        where T : struct, Enum => new(name)
        {
            Description = $"{description} [{string.Join(", ", Names<T>())}]",
            HelpName = "choice",
            CustomParser = result => Parse<T>(result, name, result.Tokens[0].Value),
        };

    /// <summary>Given several times, or joined by commas.</summary>
    public static Option<T[]> ListOf<T>(string name, string description)
        where T : struct, Enum => new(name)
        {
            Description = $"{description} [{string.Join(", ", Names<T>())}]",
            HelpName = "choices",
            CustomParser = result =>
                [.. result.Tokens.SelectMany(token => token.Value.Split(',')).Select(t => Parse<T>(result, name, t))],
        };

    public static Option<int?> Whole(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "number",
        CustomParser = result => int.TryParse(result.Tokens[0].Value, out var number)
            ? number
            : Refuse<int>(result, $"{name} must be a whole number"),
    };

    public static Option<double?> Number(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "number",
        CustomParser = result => double.TryParse(result.Tokens[0].Value, NumberStyles.Float, null, out var number)
            && double.IsFinite(number) ? number : Refuse<double>(result, $"{name} must be a number"),
    };

    private static IEnumerable<string> Names<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(value => Spell(value));

    private static T Parse<T>(ArgumentResult result, string name, string text)
        where T : struct, Enum => Names<T>().Contains(text, StringComparer.OrdinalIgnoreCase)
        ? Enum.Parse<T>(text, ignoreCase: true)
        : Refuse<T>(result, $"{name} must be one of: {string.Join(", ", Names<T>())}");

    private static T Refuse<T>(ArgumentResult result, string why)
        where T : struct
    {
        result.AddError(why);
        return default;
    }
}
