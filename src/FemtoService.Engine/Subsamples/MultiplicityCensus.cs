namespace FemtoService.Engine.Subsamples;

/// <summary>The distribution of the count n at each multiplicity N that occurs.</summary>
internal sealed class MultiplicityCensus
{
    private readonly Dictionary<int, CountDistribution> _byMultiplicity = [];

    public long Events { get; private set; }

    public IEnumerable<(int Multiplicity, CountDistribution Counts)> Ascending =>
        _byMultiplicity.OrderBy(entry => entry.Key).Select(entry => (entry.Key, entry.Value));

    public void Add(int multiplicity, int count)
    {
        if (!_byMultiplicity.TryGetValue(multiplicity, out var counts))
        {
            _byMultiplicity.Add(multiplicity, counts = new CountDistribution());
        }

        counts.Add(count);
        Events++;
    }
}
