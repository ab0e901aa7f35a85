using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Ipc;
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
        writer.WriteStart();
        foreach (var batch in batches)
        {
            IArrowArray[] columns =
            [
                ListColumn(Doubles, batch, batch.Px),
                ListColumn(Doubles, batch, batch.Py),
                ListColumn(Doubles, batch, batch.Pz),
                ListColumn(Integers, batch, batch.Pdg),
            ];
            using var rows = new RecordBatch(Schema, columns, batch.Events);
            writer.WriteRecordBatch(rows);
        }

        writer.WriteEnd();
        file.Flush(flushToDisk: true);
    }

    public static IEnumerable<EventBatch> Read(string path)
    {
        using var reader = new ArrowFileReader(File.OpenRead(path));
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

    private static ListArray ListColumn<T>(ListType type, EventBatch batch, ReadOnlySpan<T> values)
        where T : struct
    {
        var data = new ArrayData(type.ValueDataType, values.Length, 0, 0, [ArrowBuffer.Empty, Buffer(values)]);
        return new ListArray(
            type, batch.Events, Buffer(batch.Offsets), ArrowArrayFactory.BuildArray(data), ArrowBuffer.Empty);
    }

    private static ArrowBuffer Buffer<T>(ReadOnlySpan<T> values)
        where T : struct => new(MemoryMarshal.AsBytes(values).ToArray());

    private static ReadOnlySpan<T> Values<T>(RecordBatch rows, string column)
        where T : struct, IEquatable<T> => ((PrimitiveArray<T>)((ListArray)rows.Column(column)).Values).Values;
}
