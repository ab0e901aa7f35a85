using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;

namespace FemtoService.Formats.Root;

/// <summary>One leaf's values in the current entry.</summary>
internal sealed class LeafValues(LeafLayout layout, EventSink sink) : IColumnValues
{
    private readonly NumberList _numbers = new(sink);
    private ReadOnlyMemory<byte> _bytes;

    /// <summary>The leaf that holds the number of values, which is read before this one.</summary>
    public LeafValues? Counter { get; set; }

    public ReadOnlySpan<double> Numbers => _numbers.Span;

    public long? Label => Numbers.IsEmpty ? null : layout.Type.Label(_bytes.Span);

    public void Read(RootBuffer basket, Place place)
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
        layout.Type.Decode(_bytes.Span, layout.Type.Size, _numbers.Replace(count, place));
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
