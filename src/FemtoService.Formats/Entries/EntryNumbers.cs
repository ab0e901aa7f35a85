using FemtoService.Engine.Events;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Entries;

/// <summary>The single values that say which event an entry with lists of tracks belongs to.</summary>
internal sealed class EntryNumbers
{
    private const double LargestExact = 1L << 53;

    private readonly IColumnValues? _event;
    private readonly IColumnValues? _run;
    private readonly IColumnValues? _block;
    private readonly IColumnValues? _step;
    private readonly IColumnValues? _testParticles;

    public EntryNumbers(IEntries entries, ColumnMap map)
    {
        // As plain numbers: these only serve checks, so one that makes no exact label must not fail the import.
        IColumnValues? Open(Column? column) => column is null ? null : entries.Open(column, ColumnRoles.Plain);

        _event = Open(map.NumberOfEntry(ColumnRole.Event));
        _run = Open(map.NumberOfEntry(ColumnRole.Run));
        _step = Open(map[ColumnRole.Step]);
        _testParticles = Open(map.OfEntry("test_p"));

        // CMS's simulations number the events of each luminosity block anew.
        _block = Open(map.OfEntry("luminosityBlock"));
    }

    /// <summary>Whether an entry is one of several snapshots of its event, as in SMASH's ROOT output.</summary>
    public bool HasSteps => _event is not null && _step is not null;

    /// <summary>Null if the entry has no event number.</summary>
    public EventKey? Key => Value(_event) is var number and > -LargestExact and < LargestExact
        ? new((long)SeenKeys.Mix(Bits(_run), Bits(_block)), EventKey.Label(number)!.Value)
        : null;

    public double Step => Value(_step);

    /// <summary>Whether SMASH has put several test particles in place of each real one.</summary>
    public bool IsOversampled => Value(_testParticles) > 1;

    private static double Value(IColumnValues? column) => column is { Numbers: [var first, ..] } ? first : double.NaN;

    private static ulong Bits(IColumnValues? column) => BitConverter.DoubleToUInt64Bits(Value(column));
}
