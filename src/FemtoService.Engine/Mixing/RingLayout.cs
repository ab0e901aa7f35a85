namespace FemtoService.Engine.Mixing;

/// <summary>The division of a subsample's events into rings, and of the rings into jackknife groups.</summary>
internal sealed class RingLayout
{
    private const int MaxGroups = 64;

    private readonly long _events;

    public RingLayout(long events, int depth)
    {
        var targetSize = Math.Clamp(events / 16, 5, 2 * depth + 1);
        _events = events;
        Lags = (int)(targetSize - 1) / 2;
        Rings = events / targetSize;
        Groups = (int)Math.Min(Rings, MaxGroups);
    }

    /// <summary>Each event is mixed with this many events on either side.</summary>
    public int Lags { get; }

    public long Rings { get; }

    public int Groups { get; }

    /// <summary>Where a ring starts; for one past the last ring, the number of events.</summary>
    public long FirstEvent(long ring) => ring * _events / Rings;

    /// <summary>Where a group starts: ring r belongs to group rG / R, so this rounds up.</summary>
    public long FirstRing(int group) => (group * Rings + Groups - 1) / Groups;
}
