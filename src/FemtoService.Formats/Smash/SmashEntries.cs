using FemtoService.Engine.Events;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Smash;

/// <summary>
/// SMASH's binary output: blocks of particles, and an end for each ensemble of each event. An entry is the last block
/// before its end.
/// </summary>
internal sealed class SmashEntries(Stream file, ImportContext context) : IEntries
{
    private const int LongestVersionText = 1000;

    private static readonly RecordColumn ImpactParameter = new(EventColumn.ImpactParameter, isList: false)
    {
        Type = new NumberType(sizeof(double), IsFloat: true, IsLittleEndian: true),
        Offset = 0,
        Stride = sizeof(double),
    };

    private readonly List<(RecordColumn Column, RecordValues Values)> _open = [];
    private readonly Dictionary<int, byte[]> _lastBlocks = [];
    private readonly RecordInput _input = new(file, "SMASH's binary file");
    private SmashHeader _header = new(0, 0);
    private int _particleBytes;
    private long _bytesHeld;
    private bool _hasInteractions;
    private long _entry;

    public Place Place => new("Event", _entry);

    public static void Read(Stream file, ImportContext context)
    {
        var entries = new SmashEntries(file, context);
        entries._input.Next(1);
        entries._header = entries.ReadHeader();
        entries._particleBytes = entries._header.ParticleBytes;

        // As in SMASH's text, the id alone gives the species.
        Column[] columns = [.. entries._header.ParticleColumns(), ImpactParameter];
        var dialect = SmashPoints.AddTo(new() { ListsOnlyFinal = true, Choices = "charge:" }, columns);
        var search = new ColumnSearch(columns, new(), dialect);
        EntryReader.Read(entries, search.Choose("The file", context.Warnings), context);
    }

    public IColumnValues Open(Column column, ColumnRole role)
    {
        _open.Add(((RecordColumn)column, new RecordValues((RecordColumn)column, context.Sink)));
        return _open[^1].Values;
    }

    public bool MoveNext()
    {
        _entry++;
        while (true)
        {
            switch (_input.ByteOrEnd())
            {
                case 'p':
                    ReadParticles();
                    break;
                case 'i':
                    SkipInteraction();
                    break;
                case 'f':
                    ReadEnd();
                    return true;
                case -1 when _lastBlocks.Count == 0 && !_hasInteractions:
                    return false;
                case 'S' when _lastBlocks.Count == 0:
                    RequireSameHeader();
                    break;
                default:
                    throw _input.Damaged();
            }
        }
    }

    /// <summary>What follows the S of SMSH.</summary>
    private SmashHeader ReadHeader()
    {
        var header = _input.Next(3).SequenceEqual("MSH"u8)
            ? new SmashHeader(_input.UInt16(), _input.UInt16())
            : throw _input.Damaged();
        header.RequireKnown();
        _input.Bytes(_input.Count() is <= LongestVersionText and var length ? length : throw _input.Damaged());
        return header;
    }

    private void RequireSameHeader()
    {
        if (ReadHeader() != _header)
        {
            throw Place.Fault("the file changes to another of SMASH's formats. Upload the parts as separate files.");
        }
    }

    private void ReadParticles()
    {
        var ensemble = _header.HasEnsembles ? (_input.Count(), _input.Count()).Item2 : 0;
        var particles = _input.Count();
        _lastBlocks.Remove(ensemble, out var earlier);
        if (particles == 1 && earlier?.Length == _particleBytes)
        {
            throw Place.Fault($"the blocks hold one particle each, as in {FormatSniffer.SmashInitialConditions}");
        }

        _bytesHeld += (long)particles * _particleBytes - (earlier?.Length ?? 0);
        context.Sink.RequireRoom(Math.Max(_bytesHeld / _particleBytes, _lastBlocks.Count), Place);
        _lastBlocks[ensemble] = _input.Bytes((long)particles * _particleBytes);
    }

    // The numbers of particles in and out, a density, two cross sections, the kind of process, and those particles.
    private void SkipInteraction()
    {
        var particles = (long)_input.Count() + _input.Count();
        context.Sink.RequireRoom(particles, Place);
        _input.Bytes(3 * sizeof(double) + sizeof(int) + particles * _particleBytes);
        _hasInteractions = true;
    }

    private void ReadEnd()
    {
        _input.Count(); // The event's number.
        var ensemble = _header.HasEnsembles ? _input.Count() : 0;
        var impactParameter = _input.Next(sizeof(double)).ToArray();
        _input.Next(_header.HasEmptyFlag ? 1 : 0);
        if (!_lastBlocks.Remove(ensemble, out var particles) && _hasInteractions)
        {
            throw new EventFileException(
                "The file is SMASH's Collisions output, which lists single interactions and no final states. Upload "
                + "SMASH's Particles output.");
        }

        particles ??= [];
        _bytesHeld -= particles.Length;
        _hasInteractions = false;
        foreach (var (column, values) in _open)
        {
            var records = column.IsList ? particles : impactParameter;
            values.Decode(records, records.Length / column.Stride, Place);
        }
    }
}
