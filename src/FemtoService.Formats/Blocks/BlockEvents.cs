using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using FemtoService.Engine;
using FemtoService.Formats.Checks;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Text;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Blocks;

/// <summary>Makes events of the fields of event lines and particle lines.</summary>
internal sealed class BlockEvents
{
    private readonly ImportContext _context;
    private readonly ColumnMap _map;
    private readonly KeptColumns _kept;
    private readonly TrackDecoder _decoder;
    private readonly EventColumnValues _eventValues;
    private readonly VertexVotes _vertex = new();
    private readonly Oversampling _samples = new();
    private readonly RepeatedNumbers _numbers = new(mayRestart: true);

    // By the place of a particle's field.
    private readonly (ColumnRole Role, int Field)[] _roles;
    private readonly int[] _keptFields;
    private readonly int _indexField;
    private readonly Range[] _fields;
    private readonly double[] _trackValues;
    private Match? _line;

    public BlockEvents(BlockLayout layout, ImportOptions options, ImportContext context)
    {
        var ofEvent = layout.EventLine.GetGroupNames().Except(["0", BlockLayout.Count, BlockLayout.Step]);
        List<Column> columns =
        [
            .. layout.Fields.Select(name => new Column(name, isList: true)),
            .. ofEvent.Select(name => new Column(name, isList: false)),
        ];
        _context = context;
        _map = new ColumnSearch(columns, options, layout.Dialect).Choose("A particle's line", context.Warnings);
        _kept = new KeptColumns(_map, context);
        _decoder = new TrackDecoder(_map, context);
        _eventValues = new EventColumnValues(_kept.OfEvents, context);
        _roles = [.. _map.Roles.Where(role => _map[role]!.IsList).Select(role => (role, columns.IndexOf(_map[role]!)))];
        _keptFields = [.. _kept.All.Select(source => source.Column.IsList ? columns.IndexOf(source.Column) : -1)];
        _indexField = columns.FindIndex(column => column.Name.Text == "index");
        _fields = new Range[layout.Fields.Count + 1];
        _trackValues = new double[_kept.OfTracks.Length];
    }

    /// <summary>Whether the last field that the layout names is read.</summary>
    public bool UsesLastField => _roles.Select(each => each.Field).Concat(_keptFields).Contains(_fields.Length - 2);

    /// <summary>Splits a line, and gives the number of its fields, up to one more than the layout names.</summary>
    [MethodImpl(Compile.Hot)]
    public int Split(ReadOnlySpan<char> line)
    {
        var words = new Words(line);
        var count = 0;
        while (count < _fields.Length && words.Next() is { IsEmpty: false } word)
        {
            line.Overlaps(word, out var start);
            _fields[count++] = start..(start + word.Length);
        }

        return count;
    }

    /// <param name="line">The event's own, if it has one.</param>
    public void Start(Match? line) => _line = line;

    /// <summary>Adds the particle whose line was last split.</summary>
    [MethodImpl(Compile.Hot)]
    public void Add(ReadOnlySpan<char> line, Place place)
    {
        var values = _decoder.Values;
        foreach (var (role, field) in _roles)
        {
            var word = line[_fields[field]];
            values[(int)role] = Numbers.TryRead(word, '.', out var value) ? value : NoNumber(word, role, place);
        }

        for (var index = 0; index < _keptFields.Length; index++)
        {
            var value = _keptFields[index] < 0
                ? double.NaN
                : TextValues.Read(line[_fields[_keptFields[index]]], ColumnRoles.Plain);
            if (index < _trackValues.Length)
            {
                _trackValues[index] = value;
            }
            else
            {
                _eventValues.Add(index - _trackValues.Length, value, place);
            }
        }

        _samples.Add(_indexField < 0 ? double.NaN : Numbers.OrNaN(line[_fields[_indexField]]));
        _vertex.Add(_decoder.VertexZ(values[(int)ColumnRole.Vz]));
        if (_decoder.TryDecode(place, out var momentum, out var pdg))
        {
            _context.Sink.Add(momentum, pdg, place, _trackValues);
        }
    }

    /// <summary>Drops the particles so far, for those of a later time step.</summary>
    public void Discard()
    {
        _context.Sink.DiscardOpenEvent();
        _samples.Clear();
        _context.Warnings.Count(
            1,
            "[block of particles was|blocks of particles were] left out, as a later time step of the same event "
                + "follows.");
    }

    public void End(Place place)
    {
        var sink = _context.Sink;
        foreach (var (index, source) in _kept.OfEvents.Index())
        {
            _eventValues.Add(index, OfEvent(source.Column), place);
        }

        if (_line?.Groups["event"] is { Success: true } number)
        {
            _numbers.Add(new EventKey(0, EventKey.Label(number.ValueSpan) ?? 0));
        }

        _eventValues.MoveTo(sink.EventValues);
        _vertex.Add(_decoder.VertexZ(OfEvent(_map[ColumnRole.Vz])));
        _samples.EndEvent(_context.Warnings);
        sink.SetImpactParameter(sink.EventValues[EventSink.ImpactParameterPlace]);
        sink.EndEvent(_vertex.Take());
    }

    public void Finish()
    {
        _decoder.Finish();
        _numbers.Report(_context.Warnings);
    }

    private double OfEvent(Column? column) => column is { IsList: false } && _line is not null
        ? TextValues.Read(_line.Groups[column.Name.Text].ValueSpan, ColumnRoles.Plain)
        : double.NaN;

    private double NoNumber(ReadOnlySpan<char> word, ColumnRole role, Place place) => role.IsMomentum()
        ? _context.Sink.BadTracks.NoNumber(word, role.Name(), place.Number)
        : TextValues.OtherThanNumber(word, role)
            ?? throw Numbers.NotA("finite number.", word, role.Name(), place.Number);
}
