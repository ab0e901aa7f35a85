using FemtoService.Engine.Events;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using static FemtoService.Formats.EventFileException;

namespace FemtoService.Formats.Columns;

/// <summary>A file's column that is kept beside the momenta.</summary>
/// <param name="Column">Where the values are.</param>
/// <param name="Place">Its place among the track columns, or the event columns, of the events that are read.</param>
/// <param name="IsAsked">Whether the user named it. Otherwise nothing in it may fail the import.</param>
internal sealed record KeptSource(Column Column, int Place, bool IsAsked);

/// <summary>Finds the further columns that the options ask for, and notes those that could be asked for.</summary>
internal sealed class KeptColumns
{
    // SMASH's, AMPT's, EPOS's and ALICE's names, and the one by which a spec knows it.
    private static readonly string[] ImpactParameters =
        ["impact_b", "bimp", "bim", "fImpactParameter", EventColumn.ImpactParameter];

    private readonly ColumnMap _map;

    public KeptColumns(ColumnMap map, ImportContext context)
    {
        _map = map;
        var (asked, kept) = (context.Options.Asked, context.Options.Kept);
        OfTracks =
        [
            .. kept.OfTracks.Select(OfTrack).Concat(PointSearch.Find(map, context))
                .Select((column, place) => new KeptSource(column, place, IsAsked: place < kept.OfTracks.Count)),
        ];
        OfEvents = [.. kept.OfEvents.Select((name, place) => OfEvent(name, place, asked)).OfType<KeptSource>()];
        context.Offer(new(Offered(isOfTracks: true), Offered(isOfTracks: false)));
    }

    /// <summary>Those that were asked for, and then any of the emission points.</summary>
    public KeptSource[] OfTracks { get; }

    public KeptSource[] OfEvents { get; }

    /// <summary>Those of the tracks, and then those of the events.</summary>
    public IEnumerable<KeptSource> All => [.. OfTracks, .. OfEvents];

    private Column OfTrack(string name)
    {
        var column = Find(name, isOfTracks: true) ?? throw Missing(name, isOfTracks: true);
        return column.IsList == _map.IsList ? column : throw new EventFileException(column.IsList
            ? $"The column {column.Quoted} is a list, though a row is one track. Leave it out of trackColumns."
            : $"The column {column.Quoted} has one value for each event. Keep it with eventColumns instead.");
    }

    /// <summary>The vertex z has its own rules. The other standard columns are taken wherever they are found.</summary>
    private KeptSource? OfEvent(string name, int place, ColumnNames asked)
    {
        var isStandard = EventColumn.Standard.Contains(name);
        var column = name switch
        {
            EventColumn.VertexZ => null,
            EventColumn.Weight => _map[ColumnRole.Weight],
            EventColumn.ImpactParameter => _map.Dialect.ImpactParameter
                ?? ImpactParameters.Select(_map.OfEntry).OfType<Column>().FirstOrDefault(),
            _ => Find(name, isOfTracks: false) ?? throw Missing(name, isOfTracks: false),
        };

        // What is kept for each track is not the event's, whatever it is called.
        return column is null || (isStandard && !asked.OfEvents.Contains(name) && OfTracks.Any(c => c.Column == column))
            ? null
            : new(column, place, IsAsked: !isStandard);
    }

    /// <summary>By its whole name, or by what follows the collection's. For tracks, the latter comes first.</summary>
    private Column? Find(string name, bool isOfTracks)
    {
        var whole = ColumnMap.Named(_map.All, name);
        List<Column> members =
            [.. _map.All.Where(column => name.Equals(MemberOf(column), StringComparison.OrdinalIgnoreCase))];
        members = members.FindAll(column => MemberOf(column) == name) is [_, ..] exact ? exact : members;
        var (first, second) = isOfTracks ? (members, whole) : (whole, members);
        return (first is [] ? second : first) switch
        {
            [] => null,
            [{ Unsupported: { } type } only] => throw new EventFileException(
                $"The column {only.Quoted} is {type}, which is not read. Only numbers and flags can be kept."),
            [var only] => only,
            var several => throw new EventFileException(
                $"{Quote(name)} could be any of the columns {List(several.Select(each => each.Quoted))}. Name one."),
        };
    }

    private string? MemberOf(Column column) =>
        _map.Collection != "" && column.Name.Bare.StartsWith(_map.Collection, StringComparison.Ordinal)
            ? column.Name.After(_map.Collection)
            : null;

    private string[] Offered(bool isOfTracks)
    {
        var momenta = from role in _map.Roles where role.IsMomentum() select _map[role];
        bool Fits(Column column) => isOfTracks && _map.IsList
            ? column.IsList && (_map.Collection == "" || MemberOf(column) is not null)
            : !column.IsList || column.Name.Collection == _map.Dialect.EventCollection;
        return
        [
            .. _map.All.Except(momenta).OfType<Column>()
                .Where(column => column is { Unsupported: null, IsText: false } && Fits(column))
                .Select(column => column.Name.Bare).Where(ColumnNames.IsValid).Except(EmissionPoint.Columns),
        ];
    }

    private EventFileException Missing(string name, bool isOfTracks) =>
        ImportContext.NoSuchColumn(name, isOfTracks, Offered(isOfTracks));
}
