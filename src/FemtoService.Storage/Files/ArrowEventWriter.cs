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

    private readonly FileStream _file;
    private readonly EarlyFlush _flush;

    // Refilled, since a new array of this size for every batch would keep the garbage collector busy.
    private readonly ArrayBufferWriter<byte> _memory = new();
    private (ArrowFileWriter Writer, Schema Schema, ColumnNames Columns)? _open;

    public ArrowEventWriter(string path)
    {
        _file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Delete);
        _flush = new EarlyFlush(_file.SafeFileHandle);
    }

    /// <summary>The first batch decides which columns are written.</summary>
    public void Write(EventBatch batch)
    {
        var (writer, schema, names) = _open ??= Open(batch.Names);
        _memory.ResetWrittenCount();
        var offsets = Buffer(batch.Offsets);
        IArrowArray[] columns =
        [
            ListColumn(Doubles, batch, offsets, Buffer(batch.Px)),
            ListColumn(Doubles, batch, offsets, Buffer(batch.Py)),
            ListColumn(Doubles, batch, offsets, Buffer(batch.Pz)),
            ListColumn(Integers, batch, offsets, Buffer(batch.Pdg)),
            .. names.OfTracks.Select(name =>
                ListColumn(Doubles, batch, offsets, Buffer(batch.TrackColumn(name)))),
            .. names.OfEvents.Select(name =>
                new DoubleArray(Buffer(batch.Column(name)), ArrowBuffer.Empty, batch.Events, 0, 0)),
        ];
        using var rows = new RecordBatch(schema, columns, batch.Events);
        writer.WriteRecordBatch(rows);
        _flush.Wrote(_memory.WrittenCount);
    }

    /// <summary>Discards what was written.</summary>
    public void StartOver()
    {
        _open?.Writer.Dispose();
        _open = null;
        _file.SetLength(0);
    }

    /// <summary>Returns once the file is whole and on disk.</summary>
    public void Complete()
    {
        (_open ??= Open(ColumnNames.Plain)).Writer.WriteEnd();
        _file.Flush();
        _flush.Complete();
    }

    public void Dispose()
    {
        _open?.Writer.Dispose();
        _file.Dispose();
    }

    private static ListArray ListColumn(ListType type, EventBatch batch, ArrowBuffer offsets, ArrowBuffer values)
    {
        var data = new ArrayData(type.ValueDataType, batch.Pdg.Length, 0, 0, [ArrowBuffer.Empty, values]);
        return new ListArray(type, batch.Events, offsets, ArrowArrayFactory.BuildArray(data), ArrowBuffer.Empty);
    }

    private (ArrowFileWriter, Schema, ColumnNames) Open(ColumnNames columns)
    {
        var schema = new Schema(
            [
                new("px", Doubles, false),
                new("py", Doubles, false),
                new("pz", Doubles, false),
                new("pdg", Integers, false),
                .. columns.OfTracks.Select(name => new Field(ArrowEvents.TrackField(name), Doubles, false)),
                .. columns.OfEvents.Select(name => new Field(ArrowEvents.EventField(name), DoubleType.Default, false)),
            ],
            [new(ArrowEvents.VersionKey, ArrowEvents.VersionFor(columns))]);
        return (new ArrowFileWriter(_file, schema, leaveOpen: true), schema, columns);
    }

    private ArrowBuffer Buffer<T>(ReadOnlySpan<T> values)
        where T : struct
    {
        var start = _memory.WrittenCount;
        _memory.Write(MemoryMarshal.AsBytes(values));
        return new ArrowBuffer(_memory.WrittenMemory[start..]);
    }
}
