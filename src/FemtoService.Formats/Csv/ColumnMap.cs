using static FemtoService.Formats.Csv.ColumnRole;

namespace FemtoService.Formats.Csv;

/// <summary>Which column plays each role, by the user's choice or else by its header.</summary>
internal sealed class ColumnMap
{
    private static readonly ColumnRole[][] MomentumForms = [[Px, Py, Pz], [Pt, Eta, Phi], [Pt, Y, Phi]];

    private readonly int?[] _columns = new int?[Enum.GetValues<ColumnRole>().Length];
    private readonly List<string> _problems = [];

    public ColumnMap(string[] names, Dictionary<ColumnRole, string> choices)
    {
        var matches = Enum.GetValues<ColumnRole>().ToDictionary(role => role, role => Matches(role, names, choices));
        bool Has(ColumnRole role) => matches[role].Count > 0;
        RolesFound = matches.Keys.Count(Has);

        // Where several forms are complete, the one that the user named wins.
        var form = MomentumForms.Where(roles => roles.All(Has)).MaxBy(roles => roles.Count(choices.ContainsKey));
        foreach (var role in (ColumnRole[])[Event, Run, Charge, Pdg, Status, .. form ?? []])
        {
            _columns[(int)role] = Has(role) ? matches[role][0] : null;
            Require(matches[role].Count <= 1, $"has more than one column for {role.Name()}");
        }

        foreach (var (role, header) in choices)
        {
            Require(header == "" || Has(role), $"has no column {EventFileException.Quote(header)}");
        }

        Require(Has(Event), "has no event column");
        Require(form is not null, "has no momentum (px,py,pz or pt,eta,phi or pt,y,phi)");
        Require(Has(Charge) || Has(Pdg), "has no charge or pdg column");
    }

    /// <summary>Why the table cannot be read, each to follow the words "the header".</summary>
    public IReadOnlyList<string> Problems => _problems;

    public int RolesFound { get; }

    /// <summary>The column that is read for a role, if any.</summary>
    public int? this[ColumnRole role] => _columns[(int)role];

    private static List<int> Matches(ColumnRole role, string[] names, Dictionary<ColumnRole, string> choices)
    {
        List<int> Where(Func<string, bool> test) => [.. Enumerable.Range(0, names.Length).Where(i => test(names[i]))];

        return choices.GetValueOrDefault(role) switch
        {
            null => Where(name => ColumnRoles.Recognize(name) == role
                && !choices.Values.Contains(name, StringComparer.OrdinalIgnoreCase)),
            "" => [],
            var chosen when names.Contains(chosen) => Where(name => name == chosen),
            var chosen => Where(name => name.Equals(chosen, StringComparison.OrdinalIgnoreCase)),
        };
    }

    private void Require(bool condition, string problem)
    {
        if (!condition)
        {
            _problems.Add(problem);
        }
    }
}
