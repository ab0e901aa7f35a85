using FemtoService.Formats.Columns;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Entries;

/// <summary>A number at a fixed place in each of a run of binary records.</summary>
internal class RecordColumn(string name, bool isList, string? unsupported = null) : Column(name, isList, unsupported)
{
    public required NumberType Type { get; init; }

    /// <summary>Of the first number, in bytes.</summary>
    public required int Offset { get; init; }

    /// <summary>From one number to the next, in bytes.</summary>
    public required int Stride { get; init; }

    /// <summary>The lists of records that hold these fields, without gaps.</summary>
    public static IEnumerable<RecordColumn> Packed(IReadOnlyList<(string Name, NumberType Type)> fields)
    {
        var (offset, stride) = (0, fields.Sum(field => field.Type.Size));
        foreach (var (name, type) in fields)
        {
            yield return new RecordColumn(name, isList: true) { Type = type, Offset = offset, Stride = stride };
            offset += type.Size;
        }
    }
}

/// <summary>Such a column's values in the current entry.</summary>
internal sealed class RecordValues(RecordColumn column, EventSink sink) : IColumnValues
{
    private readonly NumberList _numbers = new(sink);
    private ReadOnlyMemory<byte> _bytes;

    public ReadOnlySpan<double> Numbers => _numbers.Span;

    public long? Label => Numbers.IsEmpty ? null : column.Type.Label(_bytes.Span);

    public void Decode(ReadOnlyMemory<byte> records, long count, Place place)
    {
        _bytes = count > 0 ? records[column.Offset..] : default;
        column.Type.Decode(_bytes.Span, column.Stride, _numbers.Replace(count, place));
    }
}
