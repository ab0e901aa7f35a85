namespace FemtoService.Engine.Subsamples;

/// <summary>How many events have n = 0, 1, … up to the largest count seen.</summary>
internal sealed class CountDistribution
{
    private readonly List<long> _eventsByCount = [];

    public IReadOnlyList<long> EventsByCount => _eventsByCount;

    public CountSums Sums { get; private set; }

    public long Events => Sums.Events;

    public void Add(int count, long events = 1)
    {
        while (_eventsByCount.Count <= count)
        {
            _eventsByCount.Add(0);
        }

        _eventsByCount[count] += events;
        Sums += CountSums.Of(count, events);
    }

    public void Add(CountDistribution other)
    {
        foreach (var (count, events) in other._eventsByCount.Index())
        {
            Add(count, events);
        }
    }
}
