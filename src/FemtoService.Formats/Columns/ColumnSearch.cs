using FemtoService.Engine.Variables;
using FemtoService.Formats.Options;
using static FemtoService.Formats.EventFileException;

namespace FemtoService.Formats.Columns;

/// <summary>Finds the tracks among a file's columns, or tells the user which option would.</summary>
internal sealed class ColumnSearch
{
    private const int MostCollections = 2000;
    private const int UnsupportedShown = 5;

    private readonly IReadOnlyList<Column> _columns;
    private readonly string? _wanted;
    private readonly ILookup<string, Column> _collections;
    private readonly Dictionary<ColumnRole, string> _choices;
    private readonly Dialect _dialect;
    private readonly List<ColumnMap> _maps;

    public ColumnSearch(IReadOnlyList<Column> columns, ImportOptions options, Dialect? dialect = null)
    {
        _dialect = dialect ?? Dialect.None;
        _columns = [.. columns, .. _dialect.Derived];
        _wanted = options.Collection?.Replace(':', '.').TrimEnd('_', '.');
        _collections = _columns.ToLookup(column => column.Name.Collection);
        _choices = ColumnChoices.Parse(options);
        var named = NamedCollection();
        LacksNamedCollection = _wanted is not null && named is null;
        var momenta = named ?? ChosenMomentum(_choices) ?? ChosenMomentum(_dialect.Complete([], _columns))
            ?? _columns.Where(column => column.Name.Role is ColumnRole.Px or ColumnRole.Pt);
        _maps =
        [
            .. momenta.Select(column => (column.Name.Collection, column.IsList)).Distinct().Take(MostCollections)
                .Select(kind => Map(kind.Collection, kind.IsList)),
        ];

        // Beside lists of tracks, single momenta are those of jets and the like. Beside plain names, so are the rest.
        var complete = _maps.FindAll(map => map.Problems.Count == 0);
        complete = complete.FindAll(map => map.IsList) is [_, ..] lists ? lists : complete;
        Candidates = complete.FindAll(map => map.Collection == "") is [_] plain ? plain : complete;
    }

    /// <summary>The collections that could be read, within the options.</summary>
    public IReadOnlyList<ColumnMap> Candidates { get; }

    public bool LacksNamedCollection { get; }

    public ColumnMap Closest => _maps.MaxBy(map => (map.IsList, map.RolesFound))
        ?? Map("", _columns.Any(column => column.IsList));

    private string? Lack => LacksNamedCollection ? $"has no collection {Quote(_wanted)}" : null;

    /// <param name="subject">What holds the columns, as it starts a sentence or follows a line number.</param>
    /// <param name="warnings">Receives a warning if an option has no effect.</param>
    /// <param name="conversion">How to get rid of a type that is not read.</param>
    public ColumnMap Choose(string subject, ImportWarnings warnings, string conversion = "")
    {
        if (Candidates is [])
        {
            throw new EventFileException($"{subject} {Refusal(conversion)}");
        }

        if (Candidates is not [var only] || (LacksNamedCollection && only.Collection != ""))
        {
            throw Undecided(
                $"{subject} {Lack ?? "has several collections of tracks"}",
                Candidates.Select(map => new ImportChoice { Collection = map.Collection }));
        }

        if (only.OfEntry("nin") is not null && only.OfEntry("nout") is not null)
        {
            throw new EventFileException(
                $"{subject} has the columns 'nin' and 'nout' of SMASH's Collisions output, which lists single "
                + "interactions and no final states. Upload SMASH's Particles output.");
        }

        if (LacksNamedCollection)
        {
            warnings.Add("The file has no collections, so the option 'collection' was not used.");
        }

        if (only.Dialect.Warning is { } warning)
        {
            warnings.Add(warning);
        }

        return only;
    }

    /// <summary>Why there are no candidates, to follow words such as "the header".</summary>
    public string Refusal(string conversion = "")
    {
        var closest = Closest;
        var problems = string.Join(", and ", closest.Problems.Prepend(Lack).OfType<string>())
            + (closest.Collection == "" ? "" : $", for {Quote(closest.Collection)}");
        var shown = _columns.OrderBy(column => !closest.IsOwn(column)).ToList();
        var finding = $"{problems}. Its columns are {List(shown.Select(column => column.Quoted))}.";
        if (closest.Unreadable is [var role, ..])
        {
            return $"{finding} {conversion} Or name other columns, as in columns={role.Name()}:NAME.";
        }

        var unsupported = List(shown.Where(column => column.Unsupported is not null).Take(UnsupportedShown)
            .Select(column => $"{column.Quoted} ({column.Unsupported})"));
        return $"{finding} Retry the import and name those that were not recognized: columns={Example(closest)}."
            + (unsupported == "" ? "" : $" These have types that are not read: {unsupported}. {conversion}");
    }

    private static string Example(ColumnMap map) =>
        string.Join(',', map.Missing.DefaultIfEmpty(ColumnRole.Px).Select(role => $"{role.Name()}:NAME"));

    private ColumnMap Map(string collection, bool isList)
    {
        var dialect = collection == _dialect.Collection ? _dialect : Dialect.None;
        var choices = dialect.Complete(_choices, _columns);
        return new(_columns, _collections, collection, isList, choices) { Dialect = dialect };
    }

    private IEnumerable<Column>? NamedCollection() => _wanted is null
        ? null
        : _collections.FirstOrDefault(columns => columns.Key == _wanted) ?? _collections.FirstOrDefault(columns =>
            $".{columns.Key}".Replace(':', '.').EndsWith($".{_wanted}", StringComparison.OrdinalIgnoreCase));

    /// <summary>A momentum column that the user named also names the collection.</summary>
    private Column[]? ChosenMomentum(Dictionary<ColumnRole, string> choices) => choices
        .Where(choice => choice.Key.IsMomentum() && choice.Value != "")
        .OrderBy(choice => choice.Key)
        .SelectMany(choice => ColumnMap.Named(_columns, choice.Value))
        .FirstOrDefault() is { } column ? [column] : null;
}
