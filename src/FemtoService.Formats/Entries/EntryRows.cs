using FemtoService.Engine.Variables;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Options;
using FemtoService.Formats.Tables;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Entries;

/// <summary>Entries that are tracks, as the rows of a table.</summary>
internal sealed class EntryRows(IEntries entries, ColumnMap map) : ITrackRows
{
    private readonly (ColumnRole Role, IColumnValues Values)[] _columns =
        [.. map.Roles.Select(role => (role, entries.Open(map[role]!, role)))];

    public ColumnMap Columns => map;

    public Place Place => entries.Place;

    public EventKey Key { get; private set; }

    public bool FollowsHeader => false;

    public bool MoveNext(Span<double> values)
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

        return true;
    }

    /// <summary>The label of a number in single precision, which has only 24 bits to tell events apart.</summary>
    public static long? LabelOfSingle(double number) => Math.Abs(number) > 1 << 24
        ? throw new EventFileException(
            $"The event or run number {number} is stored in single precision, which merges neighboring numbers. "
            + "Write it as an integer.")
        : EventKey.Label(number);
}
