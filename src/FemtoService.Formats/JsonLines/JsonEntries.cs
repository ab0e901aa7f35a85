using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using FemtoService.Engine.Variables;
using FemtoService.Formats.Columns;
using FemtoService.Formats.Entries;
using FemtoService.Formats.Intake;
using FemtoService.Formats.Options;
using FemtoService.Formats.Text;

namespace FemtoService.Formats.JsonLines;

/// <summary>
/// JSON Lines, or an array. Every path to a value is a column, which is a list if an array is on the way.
/// </summary>
internal sealed partial class JsonEntries(IJsonSource source) : IEntries
{
    private const int CharactersSurveyed = 1 << 20;
    private const int MostProperties = 10_000;

    private readonly JsonPosition _root = new("", list: null, listsAbove: 0);
    private readonly OrderedDictionary<Column, JsonPosition> _columns = [];
    private readonly List<JsonValues> _open = [];
    private readonly Queue<(string Text, Place Place)> _surveyed = [];
    private ColumnMap? _map;
    private byte[] _utf8 = [];
    private int _properties;

    public Place Place { get; private set; }

    public static void Read(TextSource text, ImportContext context)
    {
        var isArray = IsArrayOfEntries(text.Head, context);
        if (isArray)
        {
            text.AllowAnyLineLength();
        }

        var entries = new JsonEntries(isArray
            ? new JsonArraySource(text, context.Limits.MaxLineLength)
            : new JsonLineSource(new LineReader(text)));
        entries._map = new ColumnSearch(entries.Survey(), context.Options)
            .Choose("The file", context.Warnings, "Write one event a line, with one list for each column.");
        EntryReader.Read(entries, entries._map, context);
    }

    public IColumnValues Open(Column column, ColumnRole role)
    {
        var values = new JsonValues(_columns[column], role);
        values.Node.Readers.Add(values);
        _open.Add(values);
        return values;
    }

    public bool MoveNext()
    {
        _open.ForEach(values => values.Clear());
        if (_surveyed.TryDequeue(out var surveyed))
        {
            Parse(surveyed.Text, surveyed.Place);
        }
        else if (source.TryRead(out var line))
        {
            Parse(line, source.Place);
        }
        else
        {
            return false;
        }

        foreach (var values in _open)
        {
            // A line of metadata must not pass for an empty event.
            values.PadTo(values.Node.List is { Length: < 0 } list && values.Role is ColumnRole.Px or ColumnRole.Pt
                ? throw Place.Fault(
                    $"there is no list {EventFileException.Quote(list.Path)}. An empty event has an empty list.")
                : values.Node.List?.Length ?? 1);
        }

        return true;
    }

    /// <summary>An array on a line can also be one event's tracks. Those have no event numbers and no lists.</summary>
    private static bool IsArrayOfEntries(string head, ImportContext context)
    {
        var text = head.AsSpan().Trim();
        var lineEnd = text.IndexOfAny('\r', '\n');
        if (text is not ['[', ..] || lineEnd >= 0)
        {
            return text is ['[', ..] && text[..lineEnd].TrimEnd() is not [.., ']'];
        }

        var items = new JsonEntries(new JsonArraySource(new StringReader(head), int.MaxValue));
        try
        {
            items.Survey();
        }
        catch (EventFileException)
        {
            // The head may end within an item. A real fault comes again when the file is read.
        }

        return new ColumnSearch([.. items._columns.Keys], context.Options).Candidates.Count > 0;
    }

    /// <summary>The columns of the first lines. One line would not do, since its event may be empty.</summary>
    private List<Column> Survey()
    {
        for (var seen = 0; seen < CharactersSurveyed && source.TryRead(out var line); seen += line.Length)
        {
            Parse(line, source.Place);
            _surveyed.Enqueue((line.ToString(), source.Place));
        }

        return [.. _columns.Keys];
    }

    private void Parse(ReadOnlySpan<char> line, Place place)
    {
        Place = place;

        // Python writes NaN and Infinity, which are not JSON.
        if (line.Contains("NaN", StringComparison.Ordinal) || line.Contains("Infinity", StringComparison.Ordinal))
        {
            line = StringOrNonFinite().Replace(line.ToString(), match => match.ValueSpan switch
            {
                "NaN" => "null",
                "Infinity" => "1e999",
                _ => match.Value,
            });
        }

        var size = Encoding.UTF8.GetByteCount(line);
        _utf8 = _utf8.Length < size ? new byte[size + size / 4] : _utf8;
        var reader = new Utf8JsonReader(_utf8.AsSpan(0, Encoding.UTF8.GetBytes(line, _utf8)));
        try
        {
            reader.Read();
            Walk(_root, index: 0, ref reader);

            // Throws if more follows the value.
            reader.Read();
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            throw place.Fault(
                $"this is not one whole JSON value; the fault is near byte {reader.BytesConsumed + 1}. Write one event "
                + "a line. If this is the last line, the file may be cut off.");
        }
    }

    private void Walk(JsonPosition node, int index, ref Utf8JsonReader reader)
    {
        foreach (var values in node.Readers)
        {
            values.Set(index, ref reader);
        }

        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var property = node.Property(ref reader, CountProperty);
                    reader.Read();
                    Walk(property, index, ref reader);
                }

                break;
            case JsonTokenType.StartArray:
                var length = 0;
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    Walk(node.Item, length++, ref reader);
                }

                node.Length = length;
                break;
            case JsonTokenType.Null:
                node.Length = 0;
                break;
            default:
                node.Column ??= Discover(node);
                break;
        }
    }

    private Column Discover(JsonPosition node)
    {
        var column = node.Describe();
        _columns[column] = node;
        if (_map is not null && _map.IsOwn(column)
            && column.Name.Role is { } role and >= ColumnRole.Pdg and <= ColumnRole.Decayed
            && _map[role] is null && !_map.IsSwitchedOff(role))
        {
            throw Place.Fault(
                $"{column.Quoted} first appears here. Give it for all tracks, or pass columns={role.Name()}: to "
                + "ignore it.");
        }

        return column;
    }

    private void CountProperty()
    {
        if (++_properties > MostProperties)
        {
            throw Place.Fault($"there are more than {MostProperties} property names. Put the tracks in an array.");
        }
    }

    [GeneratedRegex("""
        "(?>\\.|[^"\\])*"?|NaN|Infinity
        """)]
    private static partial Regex StringOrNonFinite();
}
