using System.Globalization;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine;

namespace FemtoService.Formats.Csv;

/// <summary>
/// Follows the event key, (run, event), down a table, and refuses one that comes back after other events. Keys are
/// held as 64-bit hashes: of ten million, two agree by chance in one file of 400,000.
/// </summary>
internal sealed class EventKeys(CsvRows rows)
{
    private readonly SeenKeys _seen = new();
    private string _runText = "";
    private string _eventText = "";
    private ulong? _key;

    /// <summary>Whether the current row belongs to another event than the row before.</summary>
    [MethodImpl(Compile.Hot)]
    public bool StartsNewEvent() =>
        !(_key is not null
            && rows[ColumnRole.Event].SequenceEqual(_eventText)
            && rows[ColumnRole.Run].SequenceEqual(_runText))
        && TakeKey();

    private bool TakeKey()
    {
        (_runText, _eventText) = (rows[ColumnRole.Run].ToString(), rows[ColumnRole.Event].ToString());
        var run = rows.Has(ColumnRole.Run) ? Hash(_runText, "run", seed: 0) : 0;
        var key = Hash(_eventText, "event", seed: run);
        if (key == _key)
        {
            return false;
        }

        _key = key;
        if (!_seen.Add(key))
        {
            throw rows.Fault(
                $"event {EventFileException.Quote(_eventText)} appears again after other events. If it is one event, "
                + "sort the rows by event. If the numbers restart, add a run column or upload the parts as separate "
                + "files.");
        }

        return true;
    }

    private ulong Hash(string text, string name, ulong seed) =>
        XxHash3.HashToUInt64(MemoryMarshal.AsBytes(Canonical(text, name).AsSpan()), (long)seed);

    /// <summary>Spells 7, 7.0 and 7e0 alike, and leaves any other label as it is.</summary>
    private string Canonical(string text, string name)
    {
        if (text is "" or "NA" or "N/A" or "#N/A" or "NaN" or "nan" or "null" or "NULL" or "None")
        {
            throw rows.Fault($"the {name} number is missing.");
        }

        var isCanonical = text[0] != '0' && !text.AsSpan().ContainsAnyExceptInRange('0', '9');
        return !isCanonical
            && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && decimal.IsInteger(number)
                ? number.ToString("F0", CultureInfo.InvariantCulture)
                : text;
    }
}
