using FemtoService.Engine.Events;

namespace FemtoService.Formats.Values;

/// <summary>
/// Most files count their events up by one, which takes no memory. Other keys are held as 64-bit hashes, which differ
/// within a run; of ten million keys in many runs, two agree by chance in one file of 400,000.
/// </summary>
internal sealed class SeenEventKeys
{
    private (EventKey First, EventKey Last)? _counted;
    private SeenKeys? _others;

    /// <summary>Remembers a key, and returns false if it was seen before.</summary>
    public bool Add(EventKey key)
    {
        var (first, last) = _counted ?? (key, key with { Event = key.Event - 1 });
        if (_others is null && key == last with { Event = last.Event + 1 })
        {
            _counted = (first, key);
            return true;
        }

        return (key.CompareTo(first) < 0 || key.CompareTo(last) > 0)
            && (_others ??= new SeenKeys()).Add(SeenKeys.Mix((ulong)key.Run, (ulong)key.Event));
    }
}
