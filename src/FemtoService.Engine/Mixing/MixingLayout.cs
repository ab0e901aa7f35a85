using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// The division of a subsample's events into blocks, and of the blocks into jackknife groups. A block is a ring, or
/// in the other schemes a single event.
/// </summary>
internal sealed class MixingLayout
{
    private const int MaxGroups = 64;

    private readonly long _analyzedEvents;
    private readonly int _leadIn;

    public MixingLayout(long events, MixingSpec mixing)
    {
        var ringSize = Math.Clamp(events / 16, 5, 2 * mixing.Depth + 1);
        _leadIn = mixing.LeadIn;
        _analyzedEvents = events - mixing.LeadIn;
        (Lags, Blocks) = mixing.Scheme switch
        {
            MixingScheme.Ring => ((int)(ringSize - 1) / 2, events / ringSize),
            MixingScheme.Buffer => (mixing.Depth, _analyzedEvents),
            _ => (0, events),
        };
        Groups = (int)Math.Min(Blocks, MaxGroups);
    }

    /// <summary>How many times each event is mixed for each counter.</summary>
    public int Lags { get; }

    public long Blocks { get; }

    public int Groups { get; }

    /// <summary>
    /// Where a group starts; for one past the last, the number of events. Block r of R is in group rG / R.
    /// </summary>
    public long GroupStart(int group) => BlockStart((group * Blocks + Groups - 1) / Groups);

    /// <summary>The first event of the block that holds an event, and the first after that block.</summary>
    public (long Start, long End) BlockAround(long index)
    {
        var block = ((index - _leadIn + 1) * Blocks - 1) / _analyzedEvents;
        return (BlockStart(block), BlockStart(block + 1));
    }

    private long BlockStart(long block) => _leadIn + block * _analyzedEvents / Blocks;
}
