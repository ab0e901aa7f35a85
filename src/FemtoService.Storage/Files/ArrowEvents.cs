using System.Buffers;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Memory;
using FemtoService.Engine.Events;

namespace FemtoService.Storage.Files;

/// <summary>
/// A dataset's events as an Arrow IPC file: a row for each event, with its vz and the lists px, py, pz and pdg.
/// </summary>
internal static class ArrowEvents
{
    public const string VersionKey = "femto.formatVersion";
    public const string Version = "2";

    private const string VersionWithoutVertex = "1";

    public static IEnumerable<EventBatch> Read(string path)
    {
        using var reader = new ArrowFileReader(File.OpenRead(path), new ReusedMemory());
        var version = reader.Schema.Metadata?.GetValueOrDefault(VersionKey);
        if (version is not (Version or VersionWithoutVertex))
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
                    Values<int>(rows, "pdg"),
                    version == Version
                        ? ((DoubleArray)rows.Column("vz")).Values
                        : Enumerable.Repeat(double.NaN, rows.Length).ToArray());
            }

            yield return batch;
        }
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
