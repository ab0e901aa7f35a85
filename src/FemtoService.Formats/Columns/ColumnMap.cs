using FemtoService.Engine.Variables;
using FemtoService.Formats.Options;
using static FemtoService.Formats.Options.ColumnRole;

namespace FemtoService.Formats.Columns;

/// <summary>Which column plays each role for one collection, by the user's choice or else by its name.</summary>
internal sealed class ColumnMap
{
    private static readonly ColumnRole[][] MomentumForms = [[Px, Py, Pz], [Pt, Eta, Phi], [Pt, Y, Phi]];

    private readonly Column?[] _columns = new Column?[ColumnRoles.All.Length];
    private readonly List<string> _problems = [];
    private readonly ILookup<string, Column> _collections;
    private readonly IReadOnlyDictionary<ColumnRole, string> _choices;

    /// <param name="all">All the file's columns.</param>
    /// <param name="collections">The same, by their collections.</param>
    /// <param name="collection">The one to map.</param>
    /// <param name="isList">Whether an entry is an event with lists of tracks, rather than a track.</param>
    /// <param name="choices">The 'columns' option.</param>
    public ColumnMap(
        IReadOnlyList<Column> all,
        ILookup<string, Column> collections,
        string collection,
        bool isList,
        IReadOnlyDictionary<ColumnRole, string> choices)
    {
        All = all;
        _collections = collections;
        Collection = collection;
        IsList = isList;
        _choices = choices;
        var matches = ColumnRoles.All.ToDictionary(role => role, Matches);
        bool Has(ColumnRole role) => matches[role].Count > 0;
        RolesFound = matches.Keys.Count(Has);

        // Where several forms are complete, the one that the user named wins.
        var form = MomentumForms.Where(roles => roles.All(Has)).MaxBy(roles => roles.Count(choices.ContainsKey));
        ColumnRole[] keys = isList ? [Count] : [Event, Run];
        ColumnRole[] taken = [.. keys, Charge, Pdg, Status, Final, Decayed, Vz, Weight, Step, .. form ?? []];
        foreach (var role in taken)
        {
            Take(role, matches[role]);
        }

        Unreadable = [.. Roles.Where(role => this[role]!.Unsupported is not null)];
        _problems.AddRange(Unreadable.GroupBy(role => this[role]!.Unsupported, role => this[role]!.Quoted)
            .Select(names => $"has {EventFileException.List(names)} as {names.Key}, which is not read"));
        foreach (var (role, name) in choices)
        {
            Require(name == "" || Has(role), $"has no column {EventFileException.Quote(name)}");
        }

        Require(isList || Has(Event), "has no event column");
        Require(form is not null, "has no momentum (px,py,pz or pt,eta,phi or pt,y,phi)");
        Require(Has(Charge) || Has(Pdg), "has no charge or pdg column");
        var nearestForm = form ?? MomentumForms.MaxBy(roles => roles.Count(Has))!;
        ColumnRole[] needed = [.. keys.Intersect([Event]), .. nearestForm, Charge];
        Missing = [.. needed.Where(role => matches[role].Count != 1 && !(role == Charge && matches[Pdg].Count == 1))];
        EventNumbers = isList ? matches[Event].Find(IsOwn) : null;
    }

    public string Collection { get; }

    public bool IsList { get; }

    public required Dialect Dialect { get; init; }

    /// <summary>All the file's columns, in its order.</summary>
    public IReadOnlyList<Column> All { get; }

    /// <summary>Why the collection cannot be read, each to follow words such as "the header".</summary>
    public IReadOnlyList<string> Problems => _problems;

    /// <summary>The roles that the user could name to complete the collection.</summary>
    public IReadOnlyList<ColumnRole> Missing { get; }

    /// <summary>The roles whose columns have a type that is not read.</summary>
    public IReadOnlyList<ColumnRole> Unreadable { get; }

    public int RolesFound { get; }

    /// <summary>
    /// A list of event numbers beside the lists of tracks, which shows whether these are of one event.
    /// </summary>
    public Column? EventNumbers { get; }

    /// <summary>The roles that are read.</summary>
    public IEnumerable<ColumnRole> Roles => ColumnRoles.All.Where(role => this[role] is not null);

    /// <summary>The first momentum column of a collection that has no problems.</summary>
    public Column Momentum => (this[Px] ?? this[Pt])!;

    /// <summary>The column that is read for a role, if any.</summary>
    public Column? this[ColumnRole role] => _columns[(int)role];

    /// <summary>The columns with exactly this name, or if there are none, those that the name could mean.</summary>
    public static List<Column> Named(IEnumerable<Column> columns, string name)
    {
        // An RNTuple's colons are listed as dots.
        var dotted = name.Replace(":.", ".", StringComparison.Ordinal).Replace(':', '.');
        List<Column> alike =
        [
            .. columns.Where(column => name.Equals(column.Name.Text, StringComparison.OrdinalIgnoreCase)
                || dotted.Equals(column.Name.Text, StringComparison.OrdinalIgnoreCase)
                || name.Equals(column.Name.Bare, StringComparison.OrdinalIgnoreCase)),
        ];
        return alike.FindAll(column => column.Name.Text == name) is [_, ..] exact ? exact : alike;
    }

    /// <summary>Whether the column has a value for each of the collection's tracks.</summary>
    public bool IsOwn(Column column) => column.Name.Collection == Collection && column.IsList == IsList;

    /// <summary>Whether the user or the dialect has named the role's column.</summary>
    public bool IsChosen(ColumnRole role) => _choices.ContainsKey(role);

    public bool IsSwitchedOff(ColumnRole role) => _choices.GetValueOrDefault(role) == "";

    /// <summary>Beside lists of tracks, the column with each entry's event or run number, once or in a list.</summary>
    public Column? NumberOfEntry(ColumnRole role) => OneValue(
        _choices.ContainsKey(role) ? Matches(role) : _collections[""].Where(column => column.Name.Role == role))
        ?? Matches(role).Find(column => IsOwn(column) && column.Unsupported is null);

    /// <summary>The column of this name, if it has one number for each entry.</summary>
    public Column? OfEntry(string name) => OneValue(Named(All, name));

    /// <summary>The columns that could play a role, whether it is read or not.</summary>
    public List<Column> Matches(ColumnRole role) => _choices.GetValueOrDefault(role) switch
    {
        null => Suggested(role),
        "" => [],
        var name => Named(All, name) is [_, ..] named ? named : Members(name),
    };

    private static Column? OneValue(IEnumerable<Column> columns) =>
        columns.FirstOrDefault(column => column is { IsList: false, Unsupported: null });

    // A name such as Track.mOriginY passes for the rapidity of another collection.
    private List<Column> Members(string name) =>
    [
        .. All.Where(column => column.Name.Collection.StartsWith(Collection, StringComparison.Ordinal)
            && name.Equals(column.Name.After(Collection), StringComparison.OrdinalIgnoreCase)),
    ];

    private List<Column> Suggested(ColumnRole role)
    {
        List<Column> In(string collection) =>
        [
            .. _collections[collection]
                .Where(column => column.Name.Role == role && !IsChosen(column) && !IsPosition(column)),
        ];

        var own = In(Collection);
        var plain = In("");
        if (role is Vz or Weight or Step)
        {
            // A value for the event is better than one for each track.
            return [.. plain.Concat(own).Where(column => column.Unsupported is null).OrderBy(IsOwn).Take(1)];
        }

        // Plain names serve a table's collections too, but not lists, which might be of other particles.
        var found = own.FindAll(IsOwn) is [_, ..] owned ? owned : IsList ? [] : plain.FindAll(column => !column.IsList);

        // Beside a column called charge, pdg or run, the names q, pid and ens mean something else.
        var exact = found.FindAll(column => column.Name.Member.Equals(role.Name(), StringComparison.OrdinalIgnoreCase));
        found = role is Charge or Pdg or Run && exact.Count > 0 ? exact : found;

        // The entry number that uproot gives to a data frame stands in only for a missing event number.
        return found.Count > 1 ? found.FindAll(column => column.Name.Bare != "entry") : found;
    }

    private bool IsChosen(Column column) => _choices.Values.Any(name => Named([column], name).Count > 0);

    private bool IsPosition(Column column) => column.Name.Member is "y" or "Y"
        && _collections[column.Name.Collection].Any(other => other.Name.Member is "x" or "X");

    private void Take(ColumnRole role, List<Column> matches)
    {
        if (matches is not [var column, ..])
        {
            return;
        }

        _columns[(int)role] = column;
        Require(matches.Count == 1, $"has more than one column for {role.Name()}");
        if (column.Unsupported is not null)
        {
            return;
        }

        Require(
            role is Vz or Weight || column.IsList == (IsList && role.IsOfTrack()),
            $"has {column.Quoted} as {(column.IsList ? "a list" : "one value")}, which does not fit {role.Name()}");
    }

    private void Require(bool condition, string problem)
    {
        if (!condition)
        {
            _problems.Add(problem);
        }
    }
}
