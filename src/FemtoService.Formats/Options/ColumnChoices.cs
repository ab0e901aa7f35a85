using System.Text.RegularExpressions;
using FemtoService.Engine.Variables;

namespace FemtoService.Formats.Options;

/// <summary>The 'columns' option, as in "px:Muon_Px,py:Muon_Py".</summary>
internal static partial class ColumnChoices
{
    /// <summary>The name of a column that has only a position, from 1.</summary>
    public static string NameAt(int position) => $"c{position}";

    /// <summary>The same for a field of the line that starts an event.</summary>
    public static string EventFieldAt(int position) => $"e{position}";

    /// <summary>The position of each role's column, for those that are given as 3 or as c3.</summary>
    public static Dictionary<ColumnRole, int> Positions(ImportOptions options) => Parse(options)
        .Where(choice => Position().IsMatch(choice.Value))
        .ToDictionary(choice => choice.Key, choice => int.Parse(choice.Value.TrimStart('c'), provider: null));

    /// <summary>The position of a momentum's column; null unless the options give it by position.</summary>
    public static int? MomentumPosition(ImportOptions options) => Positions(options)
        .Where(choice => choice.Key.IsMomentum()).Select(choice => (int?)choice.Value).FirstOrDefault();

    /// <summary>The options, with names in place of the positions. An event's count is in its own line.</summary>
    public static ImportOptions NamingPositions(ImportOptions options)
    {
        var choices = Parse(options);
        foreach (var (role, position) in Positions(options))
        {
            choices[role] = role == ColumnRole.Count ? EventFieldAt(position) : NameAt(position);
        }

        return options with { Columns = Spell(choices) };
    }

    public static string Spell(Dictionary<ColumnRole, string> choices) =>
        string.Join(',', choices.Select(choice => $"{choice.Key.Name()}:{choice.Value}"));

    public static Dictionary<ColumnRole, string> Parse(ImportOptions options) =>
        Parse(options.Columns, problem => throw new EventFileException(problem));

    /// <summary>The name chosen for each role named; an empty one switches the role off.</summary>
    public static Dictionary<ColumnRole, string> Parse(string? option, Action<string> reportProblem)
    {
        Dictionary<ColumnRole, string> choices = [];
        foreach (var entry in option?.Split(',', StringSplitOptions.RemoveEmptyEntries) ?? [])
        {
            if (entry.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, var header]
                || RoleCalled(name) is not { } role)
            {
                var roles = string.Join(", ", ColumnRoles.All.Select(ColumnRoles.Name));
                reportProblem($"{EventFileException.Quote(entry)} is not role:name. Allowed roles: {roles}.");
            }
            else if (!choices.TryAdd(role, header))
            {
                reportProblem($"The role {role.Name()} is given twice.");
            }
        }

        return choices;
    }

    private static ColumnRole? RoleCalled(string name) => ColumnRoles.All
        .Where(role => role.Name().Equals(name, StringComparison.OrdinalIgnoreCase))
        .Select(role => (ColumnRole?)role).FirstOrDefault() ?? ColumnRoles.Recognize(name);

    [GeneratedRegex("^c?[1-9][0-9]{0,3}$")]
    private static partial Regex Position();
}
