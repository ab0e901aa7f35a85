using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace FemtoService.Formats.Csv;

/// <summary>
/// Follows the event key, (run, event), down a table, and refuses one that comes back after other events.
/// </summary>
internal sealed class EventKeys(CsvRows rows)
{
    // Hashes rather than keys, to hold tens of millions.
    private readonly HashSet<long> _seen = [];
    private string _runText = "";
    private string _eventText = "";
    private string? _key;

    /// <summary>Whether the current row belongs to another event than the row before.</summary>
    public bool StartsNewEvent()
    {
        if (_key is not null
            && rows[ColumnRole.Event].SequenceEqual(_eventText)
            && rows[ColumnRole.Run].SequenceEqual(_runText))
        {
            return false;
        }

        (_runText, _eventText) = (rows[ColumnRole.Run].ToString(), rows[ColumnRole.Event].ToString());
        var run = rows.Has(ColumnRole.Run) ? Canonical(_runText, "run") : "";
        var key = $"{run}\n{Canonical(_eventText, "event")}";
        if (key == _key)
        {
            return false;
        }

        _key = key;
        if (!_seen.Add(Hash(key)))
        {
            throw rows.Fault(
                $"event {EventFileException.Quote(_eventText)} appears again after other events. If it is one event, "
                + "sort the rows by event. If the numbers restart, add a run column or upload the parts as separate "
                + "files.");
        }

        return true;
    }

    private static long Hash(string key)
    {
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(MemoryMarshal.AsBytes(key.AsSpan()), digest);
        return BitConverter.ToInt64(digest);
    }

    /// <summary>Spells 7, 7.0 and 7e0 alike, and leaves any other label as it is.</summary>
    private string Canonical(string text, string name)
    {
        if (text is "" or "NA" or "N/A" or "#N/A" or "NaN" or "nan" or "null" or "NULL" or "None")
        {
            throw rows.Fault($"the {name} number is missing.");
        }

        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && decimal.IsInteger(number)
                ? number.ToString("F0", CultureInfo.InvariantCulture)
                : text;
    }
}
