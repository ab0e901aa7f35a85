using System.Text;
using System.Text.Json;
using FemtoService.Formats.Columns;

namespace FemtoService.Formats.JsonLines;

/// <summary>
/// A position in the lines' JSON, such as "the px of an item of tracks". Any line may add to the tree.
/// </summary>
internal sealed class JsonPosition(string path, JsonPosition? list, int listsAbove)
{
    private const int LongestPath = 300;

    private readonly List<(byte[] Key, JsonPosition Node)> _properties = [];
    private JsonPosition? _item;
    private int _expected;

    public string Path => path;

    /// <summary>The array that this is in, if it is in exactly one.</summary>
    public JsonPosition? List => listsAbove == 1 ? list : null;

    /// <summary>For an array, its length in the current line; −1 until it is met there.</summary>
    public int Length { get; set; } = -1;

    /// <summary>Set once a single value has been met here.</summary>
    public Column? Column { get; set; }

    /// <summary>Set if the values here are read.</summary>
    public List<JsonValues> Readers { get; } = [];

    public JsonPosition Item => _item ??= new JsonPosition(path, this, listsAbove + 1);

    public Column Describe() => new(path, listsAbove > 0, listsAbove > 1 ? "nested lists" : null);

    /// <summary>The node of the property whose name the reader is on.</summary>
    public JsonPosition Property(ref Utf8JsonReader reader, Action onNew)
    {
        // Properties mostly come in the same order, so the search starts where the last one ended.
        for (var tries = 0; tries < _properties.Count; tries++)
        {
            var (key, node) = _properties[_expected];
            _expected = _expected + 1 == _properties.Count ? 0 : _expected + 1;
            if (reader.ValueTextEquals(key))
            {
                return node;
            }
        }

        onNew();
        var name = reader.GetString()!;
        var joined = path == "" ? name : $"{path}.{name}";
        var position = new JsonPosition(joined[..Math.Min(joined.Length, LongestPath)], list, listsAbove);
        _properties.Add((Encoding.UTF8.GetBytes(name), position));
        return _properties[^1].Node;
    }
}
