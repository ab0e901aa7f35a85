using FemtoService.Engine.Events;

namespace FemtoService.Engine.Checks;

/// <summary>Counts the events of a dataset that an earlier dataset holds too.</summary>
/// <param name="events">The number of events in all datasets together.</param>
internal sealed class SharedEvents(long events)
{
    // Of more events than this, only a share is remembered, chosen by their fingerprints so that copies stay together.
    private const long MostRemembered = 2_000_000;

    private readonly ulong _oneIn = (ulong)(events / MostRemembered + 1);
    private readonly SeenKeys _inAll = new();
    private readonly List<long> _byDataset = [];
    private SeenKeys _inCurrent = new();

    /// <summary>For each dataset, its events that are also in an earlier one.</summary>
    public IReadOnlyList<long> ByDataset => _byDataset;

    public bool IsEstimate => _oneIn > 1;

    /// <param name="batch">The next events.</param>
    /// <param name="dataset">The index of their dataset. Datasets must be added in order.</param>
    public void Add(EventBatch batch, int dataset)
    {
        while (_byDataset.Count <= dataset)
        {
            _byDataset.Add(0);
            _inCurrent = new SeenKeys();
        }

        for (var index = 0; index < batch.Events; index++)
        {
            // The middle bits, since a SeenKeys needs the others well spread.
            if (EventFingerprint.Of(batch, index) is { } key && (key >> 8 & uint.MaxValue) % _oneIn == 0
                && _inCurrent.Add(key) && !_inAll.Add(key))
            {
                _byDataset[dataset] += (long)_oneIn;
            }
        }
    }
}
