using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Options;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.JsonLines;

/// <summary>The values that the current line has at one position.</summary>
internal sealed class JsonValues(JsonPosition node, ColumnRole role) : IColumnValues
{
    private readonly List<double> _numbers = [];

    public JsonPosition Node => node;

    public ColumnRole Role => role;

    public ReadOnlySpan<double> Numbers => CollectionsMarshal.AsSpan(_numbers);

    public long? Label { get; private set; }

    public void Clear()
    {
        _numbers.Clear();
        Label = null;
        node.List?.Length = -1;
    }

    /// <summary>Stores the value that the reader is on, as the item of this index.</summary>
    public void Set(int index, ref Utf8JsonReader reader)
    {
        var text = reader.TokenType == JsonTokenType.String ? reader.GetString() : null;
        var number = reader.TokenType switch
        {
            JsonTokenType.Number => reader.TryGetDouble(out var value) ? value : double.PositiveInfinity,
            JsonTokenType.String => TextValues.Read(text, role),
            JsonTokenType.Null => double.NaN,
            JsonTokenType.True or JsonTokenType.False => reader.GetBoolean() ? 1 : 0,
            _ => double.PositiveInfinity,
        };
        if (role is ColumnRole.Event or ColumnRole.Run)
        {
            Label = text is not null ? EventKey.Label(text)
                : reader.TokenType != JsonTokenType.Number ? null
                : reader.TryGetInt64(out var whole) ? whole
                : EventKey.Label(Encoding.UTF8.GetString(reader.ValueSpan));
        }

        PadTo(index + 1);
        _numbers[index] = number;
    }

    /// <summary>Items that lack this property have no value.</summary>
    public void PadTo(int length)
    {
        while (_numbers.Count < length)
        {
            _numbers.Add(double.NaN);
        }
    }
}
