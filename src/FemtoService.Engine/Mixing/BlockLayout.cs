using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// The division of a subsample's events into blocks, the smallest units of counting, and of the blocks into jackknife
/// groups. A block is a ring, or with a buffer a single event.
/// </summary>
internal sealed class BlockLayout
{
    private const int MaxGroups = 64;

    private readonly long _analyzedEvents;

    public BlockLayout(long events, MixingSpec mixing)
    {
        var ringSize = Math.Clamp(events / 16, 5, 2 * mixing.Depth + 1);
        LeadIn = mixing.LeadIn;
        _analyzedEvents = events - LeadIn;
        (Lags, Blocks) = mixing.Scheme == MixingScheme.Ring
            ? ((int)(ringSize - 1) / 2, events / ringSize)
            : (mixing.Depth, _analyzedEvents);
        Groups = (int)Math.Min(Blocks, MaxGroups);
    }

    /// <summary>How many events before a block are read too, to fill the buffer.</summary>
    public int LeadIn { get; }

    /// <summary>How many times each event is mixed for each counter.</summary>
    public int Lags { get; }

    public long Blocks { get; }

    public int Groups { get; }

    /// <summary>Where a block starts; for one past the last block, the number of events.</summary>
    public long FirstEvent(long block) => LeadIn + block * _analyzedEvents / Blocks;

    /// <summary>Where a group starts: block r of R belongs to group rG / R, so this rounds up.</summary>
    public long FirstBlock(int group) => (group * Blocks + Groups - 1) / Groups;
}
