using System.Buffers;
using System.Runtime.CompilerServices;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Memory;
using FemtoService.Engine.Events;

namespace FemtoService.Storage.Files;

/// <summary>
/// A dataset's events as an Arrow IPC file: a row for each event, with the lists px, py, pz and pdg, a list for
/// each track column, and its value in each event column.
/// </summary>
internal static class ArrowEvents
{
    public const string VersionKey = "femto.formatVersion";

    // These keep a user's names apart from the file's own.
    private const string OfTracks = "track:";
    private const string OfEvents = "event:";

    /// <summary>Version 1 has no vertex z, and version 2 no further columns.</summary>
    public static string VersionFor(ColumnNames columns) => ColumnNames.Plain.Contains(columns) ? "2" : "3";

    public static string TrackField(string column) => OfTracks + column;

    public static string EventField(string column) => column == EventColumn.VertexZ ? column : OfEvents + column;

    public static double Bytes(double events, double tracks) => 12 * events + 28 * tracks;

    /// <summary>Each batch is valid until the next is asked for.</summary>
    public static IEnumerable<EventBatch> Read(string path) => ReadIntoTwoBatches(path).ReadAhead();

    /// <summary>The batches at these places, from 0 for the first to just under 1 for the last; none twice.</summary>
    public static async IAsyncEnumerable<EventBatch> ReadAtAsync(
        string path, IReadOnlyList<double> places, [EnumeratorCancellation] CancellationToken token)
    {
        if (places.Count == 0)
        {
            yield break;
        }

        using var reader = Open(path);
        var batch = NewBatch(reader);
        var batches = await reader.RecordBatchCountAsync();
        foreach (var index in places.Select(place => (int)(place * batches)).Distinct())
        {
            yield return Refill(batch, await reader.ReadRecordBatchAsync(index, token));
        }
    }

    private static IEnumerable<EventBatch> ReadIntoTwoBatches(string path)
    {
        using var reader = Open(path);
        var (batch, spare) = (NewBatch(reader), NewBatch(reader));
        while (reader.ReadNextRecordBatch() is { } rows)
        {
            yield return Refill(batch, rows);
            (batch, spare) = (spare, batch);
        }
    }

    private static ArrowFileReader Open(string path) => new(File.OpenRead(path), new ReusedMemory());

    private static EventBatch NewBatch(ArrowFileReader file)
    {
        string[] Named(string prefix) =>
        [
            .. from field in file.Schema.FieldsList
               where field.Name.StartsWith(prefix, StringComparison.Ordinal)
               select field.Name[prefix.Length..],
        ];

        return file.Schema.Metadata?.GetValueOrDefault(VersionKey) is "1" or "2" or "3"
            ? new EventBatch(ColumnNames.Plain.Union(new(Named(OfTracks), Named(OfEvents))))
            : throw new StorageException("A dataset's event file was written by a later version of the service.");
    }

    private static EventBatch Refill(EventBatch batch, RecordBatch rows)
    {
        using (rows)
        {
            batch.Replace(
                ((ListArray)rows.Column("pdg")).ValueOffsets,
                Values<double>(rows, "px"),
                Values<double>(rows, "py"),
                Values<double>(rows, "pz"),
                Values<int>(rows, "pdg"));
            foreach (var name in batch.Names.OfTracks)
            {
                batch.SetTrackColumn(name, Values<double>(rows, TrackField(name)));
            }

            foreach (var name in batch.Names.OfEvents.Where(name => Has(rows, EventField(name))))
            {
                batch.SetColumn(name, ((DoubleArray)Column(rows, EventField(name))).Values);
            }

            return batch;
        }
    }

    private static bool Has(RecordBatch rows, string field) => rows.Schema.FieldsLookup.Contains(field);

    // By default, Arrow would compare the names by the rules of a culture.
    private static IArrowArray Column(RecordBatch rows, string field) => rows.Column(field, StringComparer.Ordinal);

    private static ReadOnlySpan<T> Values<T>(RecordBatch rows, string column)
        where T : struct, IEquatable<T> => ((PrimitiveArray<T>)((ListArray)Column(rows, column)).Values).Values;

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
            Memory = _bytes.AsMemory(0, length);
            bytesAllocated = length;
            return this;
        }
    }
}
