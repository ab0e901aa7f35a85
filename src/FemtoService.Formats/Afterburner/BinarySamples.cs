using FemtoService.Formats.Columns;
using FemtoService.Formats.Containers;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Afterburner;

/// <summary>
/// particle_samples.bin of iSS and hadronic_afterburner_toolkit: each event is a count, and a record for each particle.
/// </summary>
internal sealed class BinarySamples(Content file, ImportContext context) : IEntries
{
    private const int RecordBytes = 40;

    private static readonly NumberType Single = new(sizeof(float), IsFloat: true, IsLittleEndian: true);

    private static readonly RecordColumn[] Columns =
    [
        .. RecordColumn.Packed(
        [
            ("pdg", new NumberType(sizeof(int), IsLittleEndian: true)),
            .. "mass t x y z E px py pz".Split(' ').Select(name => (name, Single)),
        ]),
    ];

    private readonly RecordInput _input = new(file, "The binary file of particle samples");
    private readonly List<RecordValues> _open = [];
    private long _entry;

    public Place Place => new("Event", _entry);

    /// <summary>The format has no signature. It shows by a count, and a first particle on its mass shell.</summary>
    public static bool Resembles(Content file)
    {
        var start = file.Peek(Content.LongestPeek);
        var emptyEvents = Math.Max(start.IndexOfAnyExcept((byte)0), 0) / sizeof(int);
        start = start[(emptyEvents * sizeof(int))..];
        return start is [_, _, _, 0, .. { Length: >= RecordBytes } record] && IsOnShell(record);
    }

    public static void Read(Content file, ImportContext context)
    {
        var search = new ColumnSearch(Columns, new(), Dialect.OfModel);
        EntryReader.Read(new BinarySamples(file, context), search.Choose("The file", context.Warnings), context);
    }

    public IColumnValues Open(Column column, ColumnRole role)
    {
        _open.Add(new RecordValues((RecordColumn)column, context.Sink));
        return _open[^1];
    }

    public bool MoveNext()
    {
        if (file.Peek(1).IsEmpty)
        {
            return false;
        }

        _entry++;
        var particles = _input.Count();
        context.Sink.RequireRoom(particles, Place);
        var records = _input.Bytes((long)particles * RecordBytes);

        // After a wrong count, any bytes would pass for particles.
        if (particles > 0 && !(IsOnShell(records) && IsOnShell(records.AsSpan(^RecordBytes))))
        {
            throw _input.Damaged();
        }

        _open.ForEach(values => values.Decode(records, particles, Place));
        return true;
    }

    private static bool IsOnShell(ReadOnlySpan<byte> record)
    {
        // Generous, since a model's mean fields shift the energy.
        const double Tolerance = 0.2;
        Span<double> numbers = stackalloc double[Columns.Length - 1];
        Single.Decode(record[sizeof(int)..], sizeof(float), numbers);
        return numbers is [>= 0 and var mass, _, _, _, _, > 1e-9 and < 1e9 and var energy, var px, var py, var pz]
            && Math.Abs(Math.Sqrt(mass * mass + px * px + py * py + pz * pz) - energy) < Tolerance * energy;
    }
}
