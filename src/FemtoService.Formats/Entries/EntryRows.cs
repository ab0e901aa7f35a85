using FemtoService.Engine.Variables;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Options;
using FemtoService.Formats.Tables;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Entries;

/// <summary>Entries that are tracks, as the rows of a table.</summary>
internal sealed class EntryRows(IEntries entries, ColumnMap map, KeptColumns keptColumns) : ITrackRows
{
    private readonly (ColumnRole Role, IColumnValues Values)[] _columns =
        [.. map.Roles.Select(role => (role, entries.Open(map[role]!, role)))];

    private readonly IColumnValues[] _kept =
        [.. keptColumns.All.Select(source => entries.Open(source.Column, ColumnRoles.Plain))];

    public ColumnMap Columns => map;

    public KeptColumns Kept => keptColumns;

    public Place Place => entries.Place;

    public EventKey Key { get; private set; }

    public bool FollowsHeader => false;

    public bool MoveNext(Span<double> values, Span<double> kept)
    {
        if (!entries.MoveNext())
        {
            return false;
        }

        foreach (var (role, column) in _columns)
        {
            if (role is ColumnRole.Event or ColumnRole.Run)
            {
                var label = column.Label ?? throw Place.Fault($"the {role.Name()} number is missing.");
                Key = role == ColumnRole.Run ? Key with { Run = label } : Key with { Event = label };
            }
            else
            {
                values[(int)role] = column.Numbers is [var first, ..] ? first : double.NaN;
            }
        }

        for (var index = 0; index < _kept.Length; index++)
        {
            kept[index] = _kept[index].Numbers is [var first, ..] ? first : double.NaN;
        }

        return true;
    }
}
