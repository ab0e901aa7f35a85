using System.Buffers;
using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using FemtoService.Engine.Events;

namespace FemtoService.Storage.Files;

/// <summary>Writes the file that <see cref="ArrowEvents"/> reads.</summary>
internal sealed class ArrowEventWriter : IDisposable
{
    private static readonly ListType Doubles = new(DoubleType.Default);
    private static readonly ListType Integers = new(Int32Type.Default);

    private readonly Schema _schema;

    private readonly FileStream _file;
    private readonly EarlyFlush _flush;

    // Refilled, since a new array of this size for every batch would keep the garbage collector busy.
    private readonly ArrayBufferWriter<byte> _memory = new();
    private ArrowFileWriter _writer;

    public ArrowEventWriter(string path, ColumnNames columns)
    {
        _schema = new(
            [
                new("px", Doubles, false), new("py", Doubles, false), new("pz", Doubles, false),
                new("pdg", Integers, false),
                .. columns.OfTracks.Select(name => new Field(ArrowEvents.TrackField(name), Doubles, false)),
                .. columns.OfEvents.Select(name => new Field(ArrowEvents.EventField(name), DoubleType.Default, false)),
            ],
            [new(ArrowEvents.VersionKey, ArrowEvents.VersionFor(columns))]);
        _file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Delete);
        _flush = new EarlyFlush(_file.SafeFileHandle);
        _writer = new ArrowFileWriter(_file, _schema, leaveOpen: true);
    }

    public void Write(EventBatch batch)
    {
        _memory.ResetWrittenCount();
        var offsets = Buffer(batch.Offsets);
        IArrowArray[] columns =
        [
            ListColumn(Doubles, batch, offsets, Buffer(batch.Px)),
            ListColumn(Doubles, batch, offsets, Buffer(batch.Py)),
            ListColumn(Doubles, batch, offsets, Buffer(batch.Pz)),
            ListColumn(Integers, batch, offsets, Buffer(batch.Pdg)),
            .. batch.Names.OfTracks.Select(name =>
                ListColumn(Doubles, batch, offsets, Buffer(batch.TrackColumn(name)))),
            .. batch.Names.OfEvents.Select(name =>
                new DoubleArray(Buffer(batch.Column(name)), ArrowBuffer.Empty, batch.Events, 0, 0)),
        ];
        using var rows = new RecordBatch(_schema, columns, batch.Events);
        _writer.WriteRecordBatch(rows);
        _flush.Wrote(_memory.WrittenCount);
    }

    /// <summary>Discards what was written.</summary>
    public void StartOver()
    {
        _writer.Dispose();
        _file.SetLength(0);
        _writer = new ArrowFileWriter(_file, _schema, leaveOpen: true);
    }

    /// <summary>Returns once the file is whole and on disk.</summary>
    public void Complete()
    {
        _writer.WriteEnd();
        _file.Flush();
        _flush.Complete();
    }

    public void Dispose()
    {
        _writer.Dispose();
        _file.Dispose();
    }

    private static ListArray ListColumn(ListType type, EventBatch batch, ArrowBuffer offsets, ArrowBuffer values)
    {
        var data = new ArrayData(type.ValueDataType, batch.Pdg.Length, 0, 0, [ArrowBuffer.Empty, values]);
        return new ListArray(type, batch.Events, offsets, ArrowArrayFactory.BuildArray(data), ArrowBuffer.Empty);
    }

    private ArrowBuffer Buffer<T>(ReadOnlySpan<T> values)
        where T : struct
    {
        var start = _memory.WrittenCount;
        _memory.Write(MemoryMarshal.AsBytes(values));
        return new ArrowBuffer(_memory.WrittenMemory[start..]);
    }
}
