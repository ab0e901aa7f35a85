using System.Runtime.CompilerServices;
using FemtoService.Engine;
using FemtoService.Engine.Events;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Tables;

/// <summary>
/// Follows the event key down a table. A key that returns after other events is one event whose rows are scattered,
/// or another event with the same number. The runs of equal keys tell which, or else the user must.
/// </summary>
/// <param name="trustsRuns">Whether the user has said that each run is an event.</param>
internal sealed class RowOrder(bool trustsRuns)
{
    private readonly Stretches _species = new();
    private readonly Stretches _charges = new();
    private SeenEventKeys _keys = new();
    private EventKey _key;
    private long _rows;
    private long _runs;
    private long _descents;
    private bool _keyHasChanged;
    private bool _hasParts;
    private Place? _firstReturn;

    public bool HasRows => _rows > 0;

    /// <summary>Whether any key has come again after others.</summary>
    public bool HasReturns => _firstReturn is not null;

    /// <summary>Whether the row ends the event before it.</summary>
    [MethodImpl(Compile.Inline)]
    public bool EndsEvent(in TableRow row, bool followsHeader, Place place)
    {
        if (row.HasTrack && (_charges.AreSorted || _species.AreSorted))
        {
            _species.Note(row.Pdg);
            _charges.Note(PdgCode.ChargeSign(row.Pdg));
        }

        // A header within an event is a page break, unless every part of the table has had this one number.
        var isFirst = _rows++ == 0;
        if (row.Key == _key && !isFirst && !(followsHeader && !_keyHasChanged))
        {
            return false;
        }

        StartRun(row.Key, isFirst, followsHeader, place);
        return !isFirst;
    }

    /// <summary>After the last row.</summary>
    /// <exception cref="EventFileException">The table is ambiguous.</exception>
    public bool IsScattered(ImportWarnings warnings)
    {
        if (_firstReturn is not { } place)
        {
            if (_hasParts)
            {
                warnings.Add("The header is repeated. What follows was read as another file, with its own events.");
            }

            return false;
        }

        // Taken as events, the runs would hold almost only single tracks; or one or two, and be in no order.
        var isInterleaved = _runs >= 0.9 * _rows || (2 * _runs > _rows && 4 * _descents > _runs);
        return (isInterleaved || _species.Explain(_descents) || _charges.Explain(_descents)) && !_hasParts
            ? true
            : throw place.Fault(
                "this event number appears again after other events, so the table is ambiguous. If the numbers restart "
                + "or repeat, and each event's rows are together, retry the import with eventRows=together. If all "
                + "rows with one number are one event, retry with eventRows=scattered.");
    }

    private void StartRun(EventKey key, bool isFirst, bool followsHeader, Place place)
    {
        if (!isFirst)
        {
            _descents += key.CompareTo(_key) < 0 ? 1 : 0;
            _keyHasChanged |= key != _key;
            if (followsHeader)
            {
                _keys = new SeenEventKeys();
                _hasParts = true;
            }
        }

        _key = key;
        _runs = _runs + 1;
        if (!trustsRuns && _firstReturn is null && !_keys.Add(key))
        {
            _firstReturn = place;
        }
    }

    /// <summary>Tells whether a table is sorted by a value: whether each comes in one stretch.</summary>
    private sealed class Stretches
    {
        private const int MostValues = 1000;

        private readonly HashSet<int> _values = [];
        private int? _current;

        public bool AreSorted { get; private set; } = true;

        public void Note(int value)
        {
            AreSorted = AreSorted && (value == _current || (_values.Add(value) && _values.Count < MostValues));
            _current = value;
        }

        /// <summary>Whether the event numbers start over no more often than the value changes.</summary>
        public bool Explain(long descents) => AreSorted && descents < _values.Count;
    }
}
