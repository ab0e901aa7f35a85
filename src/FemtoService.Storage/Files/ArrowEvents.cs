using System.Buffers;
using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Memory;
using Apache.Arrow.Types;
using FemtoService.Engine.Events;

namespace FemtoService.Storage.Files;

/// <summary>
/// A dataset's events as an Arrow IPC file: a row for each event, with list columns px, py, pz and pdg.
/// </summary>
internal static class ArrowEvents
{
    private const string VersionKey = "femto.formatVersion";
    private const string Version = "1";

    private static readonly ListType Doubles = new(DoubleType.Default);
    private static readonly ListType Integers = new(Int32Type.Default);

    private static readonly Schema Schema = new(
        [new("px", Doubles, false), new("py", Doubles, false), new("pz", Doubles, false), new("pdg", Integers, false)],
        [new(VersionKey, Version)]);

    public static void Write(string path, IEnumerable<EventBatch> batches)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Delete);
        using var writer = new ArrowFileWriter(file, Schema, leaveOpen: true);
        var flush = new EarlyFlush(file.SafeFileHandle);
        writer.WriteStart();

        // Refilled, since a new array of this size for every batch would keep the garbage collector busy.
        var memory = new ArrayBufferWriter<byte>();
        foreach (var batch in batches)
        {
            memory.ResetWrittenCount();
            var offsets = Buffer(batch.Offsets, memory);
            IArrowArray[] columns =
            [
                ListColumn(Doubles, batch, offsets, Buffer(batch.Px, memory)),
                ListColumn(Doubles, batch, offsets, Buffer(batch.Py, memory)),
                ListColumn(Doubles, batch, offsets, Buffer(batch.Pz, memory)),
                ListColumn(Integers, batch, offsets, Buffer(batch.Pdg, memory)),
            ];
            using var rows = new RecordBatch(Schema, columns, batch.Events);
            writer.WriteRecordBatch(rows);
            flush.Wrote(memory.WrittenCount);
        }

        writer.WriteEnd();
        file.Flush();
        flush.Complete();
    }

    public static IEnumerable<EventBatch> Read(string path)
    {
        using var reader = new ArrowFileReader(File.OpenRead(path), new ReusedMemory());
        if (reader.Schema.Metadata?.GetValueOrDefault(VersionKey) != Version)
        {
            throw new StorageException("A dataset's event file was written by a later version of the service.");
        }

        var batch = new EventBatch();
        while (reader.ReadNextRecordBatch() is { } rows)
        {
            using (rows)
            {
                batch.Replace(
                    ((ListArray)rows.Column("pdg")).ValueOffsets,
                    Values<double>(rows, "px"),
                    Values<double>(rows, "py"),
                    Values<double>(rows, "pz"),
                    Values<int>(rows, "pdg"));
            }

            yield return batch;
        }
    }

    private static ListArray ListColumn(ListType type, EventBatch batch, ArrowBuffer offsets, ArrowBuffer values)
    {
        var data = new ArrayData(type.ValueDataType, batch.Pdg.Length, 0, 0, [ArrowBuffer.Empty, values]);
        return new ListArray(type, batch.Events, offsets, ArrowArrayFactory.BuildArray(data), ArrowBuffer.Empty);
    }

    private static ArrowBuffer Buffer<T>(ReadOnlySpan<T> values, ArrayBufferWriter<byte> memory)
        where T : struct
    {
        var start = memory.WrittenCount;
        memory.Write(MemoryMarshal.AsBytes(values));
        return new ArrowBuffer(memory.WrittenMemory[start..]);
    }

    private static ReadOnlySpan<T> Values<T>(RecordBatch rows, string column)
        where T : struct, IEquatable<T> => ((PrimitiveArray<T>)((ListArray)rows.Column(column)).Values).Values;

    /// <summary>Gives every batch the same memory. Arrow's allocator clears it, and provokes collections.</summary>
    private sealed class ReusedMemory : MemoryAllocator, IMemoryOwner<byte>
    {
        private byte[] _bytes = [];

        public Memory<byte> Memory { get; private set; }

        public void Dispose()
        {
        }

        protected override IMemoryOwner<byte> AllocateInternal(int length, out int bytesAllocated)
        {
            _bytes = _bytes.Length < length ? new byte[length + length / 8] : _bytes;
            (Memory, bytesAllocated) = (_bytes.AsMemory(0, length), length);
            return this;
        }
    }
}
