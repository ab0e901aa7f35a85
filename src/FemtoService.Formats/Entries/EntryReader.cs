using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine;
using FemtoService.Formats.Checks;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Tables;

namespace FemtoService.Formats.Entries;

/// <summary>Reads entries that are events, with a list for each property of their tracks.</summary>
internal sealed class EntryReader
{
    private readonly IEntries _entries;
    private readonly ColumnMap _map;
    private readonly EventSink _sink;
    private readonly TrackDecoder _decoder;
    private readonly VertexVotes _votes = new();
    private readonly (ColumnRole Role, IColumnValues Values)[] _lists;
    private readonly IColumnValues? _statuses;
    private readonly IColumnValues? _vertex;
    private readonly (Column Column, IColumnValues Values)[] _ofTracks;
    private readonly (IColumnValues Values, bool IsFirstOnly)[] _ofEvents;
    private readonly EventColumnValues _eventValues;
    private readonly IColumnValues? _count;
    private readonly IColumnValues? _eventNumbers;
    private readonly EntryNumbers _numbers;
    private readonly RepeatedNumbers _repeats = new(mayRestart: false);
    private long _unassigned;

    private EntryReader(IEntries entries, ColumnMap map, KeptColumns kept, ImportContext context)
    {
        IColumnValues? Open(Column? column, ColumnRole role) => column is null ? null : entries.Open(column, role);

        _entries = entries;
        _map = map;
        _sink = context.Sink;
        _decoder = new TrackDecoder(map, context);
        _lists = [.. map.Roles.Where(ColumnRoles.IsOfTrack).Select(role => (role, entries.Open(map[role]!, role)))];
        _statuses = Array.Find(_lists, list => list.Role == ColumnRole.Status).Values;
        _vertex = Open(map[ColumnRole.Vz], ColumnRole.Vz);
        _ofTracks = Array.ConvertAll(kept.OfTracks, each =>
            (each.Column, entries.Open(each.Column, ColumnRoles.Plain)));

        // Of a generator's several weights, the first is the nominal one.
        _ofEvents = Array.ConvertAll(kept.OfEvents, each =>
            (entries.Open(each.Column, ColumnRoles.Plain), !each.IsAsked && !map.IsOwn(each.Column)));
        _eventValues = new EventColumnValues(kept.OfEvents, context);
        _count = Open(map[ColumnRole.Count], ColumnRole.Count);
        _eventNumbers = Open(map.EventNumbers is { Unsupported: null } numbers ? numbers : null, ColumnRole.Event);
        _numbers = new EntryNumbers(entries, map);
    }

    /// <summary>Also reads entries that are tracks, as a table.</summary>
    public static void Read(IEntries entries, ColumnMap map, ImportContext context)
    {
        var kept = new KeptColumns(map, context);
        entries = map.Dialect.Derived is [] ? entries : new DerivedEntries(entries, context.Sink);
        if (!map.IsList)
        {
            new TableReader(new EntryRows(entries, map, kept), context).Read();
            return;
        }

        new EntryReader(entries, map, kept, context).ReadAll(context.Warnings);
    }

    private void ReadAll(ImportWarnings warnings)
    {
        var steps = _numbers.HasSteps ? new TimeSteps(_sink, Emit) : null;
        var reused = new EntryEvent(_sink.EventValues.Length);
        var isOversampled = false;
        while (_entries.MoveNext())
        {
            var particles = CountTracks();
            isOversampled |= _numbers.IsOversampled;
            if (steps is null)
            {
                Emit(Decode(particles, into: reused));
            }
            else
            {
                steps.Add(Decode(particles, into: new(_sink.EventValues.Length)), _numbers.Step, particles);
            }
        }

        steps?.Flush();
        _decoder.Finish();
        _repeats.Report(warnings);
        warnings.Count(
            _unassigned,
            "[event has|events have] a number such as −1, and [was|were] kept. If it marks tracks of no collision, "
                + "remove those events.");
        if (isOversampled)
        {
            warnings.Add($"The events are oversampled: test_p is above 1. {Oversampling.Consequence}");
        }
    }

    [MethodImpl(Compile.Hot)]
    private EntryEvent Decode(int particles, EntryEvent into)
    {
        var values = _decoder.Values;
        into.Place = _entries.Place;
        into.Key = _numbers.Key;
        into.VertexZ = VertexZ(particles);
        into.Tracks.Clear();
        into.TrackValues.Clear();
        _decoder.PreviewStatuses(_statuses is null ? [] : _statuses.Numbers[..particles]);
        for (var track = 0; track < particles; track++)
        {
            foreach (var (role, list) in _lists)
            {
                values[(int)role] = list.Numbers[track];
            }

            if (_decoder.TryDecode(into.Place, out var momentum, out var pdg))
            {
                into.Tracks.Add((momentum, pdg));
                foreach (var (_, list) in _ofTracks)
                {
                    into.TrackValues.Add(list.Numbers[track]);
                }
            }
        }

        DecodeEventValues(particles, into);
        return into;
    }

    [MethodImpl(Compile.Hot)]
    private void DecodeEventValues(int particles, EntryEvent into)
    {
        for (var index = 0; index < _ofEvents.Length; index++)
        {
            // Arrays of a fixed size may go on after the tracks.
            var numbers = _ofEvents[index].Values.Numbers;
            var most = _ofEvents[index].IsFirstOnly ? 1 : _count is null ? numbers.Length : Math.Max(particles, 1);
            foreach (var value in numbers[..Math.Min(most, numbers.Length)])
            {
                _eventValues.Add(index, value, into.Place);
            }
        }

        _eventValues.MoveTo(into.Values);
    }

    [MethodImpl(Compile.Hot)]
    private void Emit(EntryEvent final)
    {
        var values = CollectionsMarshal.AsSpan(final.TrackValues);
        foreach (var (momentum, pdg) in final.Tracks)
        {
            _sink.Add(momentum, pdg, final.Place, values);
            values = values[_ofTracks.Length..];
        }

        final.Values.CopyTo(_sink.EventValues);
        _sink.EndEvent(final.VertexZ);
        if (final.Key is { } key)
        {
            _repeats.Add(key);
            _unassigned += key.IsUnassigned ? 1 : 0;
        }
    }

    private int CountTracks()
    {
        var length = _lists[0].Values.Numbers.Length;
        foreach (var (role, list) in _lists)
        {
            RequireLength(_map[role]!, list, length);
        }

        foreach (var (column, list) in _ofTracks)
        {
            RequireLength(column, list, length);
        }

        if (_eventNumbers is { Numbers: [var first, ..] numbers } && numbers.ContainsAnyExcept(first))
        {
            throw _entries.Place.Fault(
                $"the tracks have different {_map.EventNumbers!.Quoted}. Write each event on its own, or pass "
                + "columns=event: if they are one event.");
        }

        return _count is null ? length
            : _count.Numbers is [>= 0 and var count] && count <= length ? (int)count
            : throw _entries.Place.Fault($"{_map[ColumnRole.Count]!.Quoted} is not a count from 0 to {length}.");
    }

    private void RequireLength(Column column, IColumnValues list, int length)
    {
        if (list.Numbers.Length != length)
        {
            throw _entries.Place.Fault(
                $"{column.Quoted} has {list.Numbers.Length} values, but {_map[_lists[0].Role]!.Quoted} has {length}.");
        }
    }

    // Of a list of vertices, the first is the primary one.
    private double VertexZ(int tracks)
    {
        var positions = _vertex is null ? [] : _vertex.Numbers;
        var votes = _vertex is not null && _map.IsOwn(_map[ColumnRole.Vz]!) ? tracks : 1;
        foreach (var z in positions[..Math.Min(votes, positions.Length)])
        {
            _votes.Add(_decoder.VertexZ(z));
        }

        return _votes.Take();
    }
}
