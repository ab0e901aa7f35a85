using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Root;

/// <summary>One leaf's values in the current entry.</summary>
internal sealed class LeafValues(LeafLayout layout) : IColumnValues
{
    private double[] _numbers = [];
    private int _count;
    private ReadOnlyMemory<byte> _bytes;

    /// <summary>The leaf that holds the number of values, which is read before this one.</summary>
    public LeafValues? Counter { get; set; }

    public ReadOnlySpan<double> Numbers => _numbers.AsSpan(0, _count);

    public long? Label => _count == 0 ? null
        : !layout.Type.IsFloat ? layout.Type.Whole(_bytes.Span)
        : layout.Type.Size == sizeof(float) ? EntryRows.LabelOfSingle(_numbers[0])
        : EventKey.Label(_numbers[0]);

    public void Read(RootBuffer basket, EventSink sink, Place place)
    {
        var count = layout.Shape switch
        {
            LeafShape.Vector => VectorLength(basket),
            LeafShape.Pointer when basket.Byte() == 0 => 0,
            _ when Counter is null => layout.Length,
            _ => Counter.Numbers is [>= 0 and <= int.MaxValue and var items]
                ? (long)items
                : throw RootBuffer.Damaged("an array's counter is impossible"),
        };
        _bytes = basket.Take(Math.Min(count, int.MaxValue) * layout.Type.Size);
        _count = (int)count;
        if (_numbers.Length < _count)
        {
            sink.RequireRoom(_count, place);
            _numbers = new double[2 * _count];
        }

        layout.Type.Decode(_bytes.Span, _numbers.AsSpan(0, _count));
    }

    private int VectorLength(RootBuffer basket)
    {
        var (end, _) = basket.ObjectHeader();
        var length = basket.Count();
        return end == basket.Position + (long)length * layout.Type.Size
            ? length
            : throw RootBuffer.Damaged("a vector's sizes disagree");
    }
}
