using FemtoService.Engine.Variables;

namespace FemtoService.Formats.Options;

/// <summary>The 'columns' option, as in "px:Muon_Px,py:Muon_Py".</summary>
internal static class ColumnChoices
{
    /// <summary>The name chosen for each role named; an empty one switches the role off.</summary>
    public static Dictionary<ColumnRole, string> Parse(string? option, Action<string> reportProblem)
    {
        Dictionary<ColumnRole, string> choices = [];
        foreach (var entry in option?.Split(',', StringSplitOptions.RemoveEmptyEntries) ?? [])
        {
            if (entry.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, var header]
                || (name == ColumnRole.Count.Name() ? ColumnRole.Count : ColumnRoles.Recognize(name)) is not { } role)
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
}
