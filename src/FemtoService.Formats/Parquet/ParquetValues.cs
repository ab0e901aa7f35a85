using System.Runtime.InteropServices;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;
using ParquetSharp;

namespace FemtoService.Formats.Parquet;

/// <summary>
/// Steps through one column's rows, with a few thousand slots in memory: values, nulls and empty lists.
/// </summary>
internal sealed class ParquetValues(ParquetColumn column, ColumnRole role, ImportContext context)
    : IColumnValues, IDisposable
{
    private const int SlotsInBatch = 1 << 12;

    private readonly short[] _definitions = new short[SlotsInBatch];
    private readonly short[] _repetitions = new short[SlotsInBatch];

    // These two hold only the values that are not null.
    private readonly double[] _numbers = new double[SlotsInBatch];
    private readonly long?[] _labels = new long?[SlotsInBatch];
    private readonly byte[] _raw = new byte[SlotsInBatch * Marshal.SizeOf<ByteArray>()];
    private readonly List<double> _row = [];
    private ColumnReader? _reader;
    private int _slots;
    private int _nextSlot;
    private int _nextValue;

    public ReadOnlySpan<double> Numbers => CollectionsMarshal.AsSpan(_row);

    public long? Label { get; private set; }

    /// <summary>Whether the row group has more.</summary>
    public bool HasMore => _nextSlot < _slots || Refill();

    public void Start(RowGroupReader group) => _reader = group.Column(column.Index);

    public void MoveNext(Place place)
    {
        _row.Clear();
        Label = _definitions[_nextSlot] == column.ValueLevel ? _labels[_nextValue] : null;
        do
        {
            var level = _definitions[_nextSlot++];
            if (level >= column.ItemLevel)
            {
                context.Sink.RequireRoom(_row.Count + 1, place);
                _row.Add(level == column.ValueLevel ? _numbers[_nextValue++] : double.NaN);
            }
        }
        while (column.IsList && HasMore && _repetitions[_nextSlot] > 0);
    }

    /// <summary>Ends the row group.</summary>
    public void Dispose()
    {
        _reader?.Dispose();
        _reader = null;
    }

    private bool Refill()
    {
        _slots = _reader is null ? 0 : ParquetEntries.Checked(ReadBatch);
        _nextSlot = 0;
        _nextValue = 0;
        context.CountDecompressed(_slots * sizeof(float));
        return _slots > 0;
    }

    private int ReadBatch() => column.Storage switch
    {
        PhysicalType.Double => Read<double>(value => value, EventKey.Label),
        PhysicalType.Float => Read<float>(value => value, value => EventKey.LabelOfSingle(value)),
        PhysicalType.Boolean => Read<bool>(value => value ? 1 : 0, value => value ? 1 : 0),
        PhysicalType.Int32 when column.IsUnsigned => Read<int>(value => (uint)value, value => (uint)value),
        PhysicalType.Int32 => Read<int>(value => value, value => value),
        PhysicalType.Int64 => Read<long>(value => column.IsUnsigned ? (ulong)value : (double)value, value => value),
        _ => Read<ByteArray>(value => TextValues.Read(Text(value), role), value => EventKey.Label(Text(value))),
    };

    private static string Text(ByteArray bytes) =>
        bytes.Length == 0 ? "" : Marshal.PtrToStringUTF8(bytes.Pointer, bytes.Length);

    private int Read<T>(Func<T, double> number, Func<T, long?> label)
        where T : unmanaged
    {
        var values = MemoryMarshal.Cast<byte, T>(_raw.AsSpan());
        var reader = (ColumnReader<T>)_reader!;
        var slots = reader.ReadBatch(SlotsInBatch, _definitions, _repetitions, values, out var count);
        var isKey = role is ColumnRole.Event or ColumnRole.Run && !column.IsList;
        for (var index = 0; index < count; index++)
        {
            _numbers[index] = number(values[index]);
            _labels[index] = isKey ? label(values[index]) : null;
        }

        return (int)slots;
    }
}
