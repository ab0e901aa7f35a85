namespace FemtoService.Engine.Subsamples;

/// <summary>How many events have n = 0, 1, … up to the largest count seen.</summary>
internal sealed class CountDistribution(params IEnumerable<long> eventsByCount)
{
    private readonly List<long> _eventsByCount = [.. eventsByCount];

    public IReadOnlyList<long> EventsByCount => _eventsByCount;

    public long Events => _eventsByCount.Sum();

    public void Add(int count, long events = 1)
    {
        while (_eventsByCount.Count <= count)
        {
            _eventsByCount.Add(0);
        }

        _eventsByCount[count] += events;
    }
}
