namespace FemtoService.Engine.Subsamples;

/// <summary>The distribution of n in each subsample, without the first events if those only fill a buffer.</summary>
internal sealed class AnalyzedCounts(int subsamples, int leadIn)
{
    private readonly long[] _seen = new long[subsamples];

    public IReadOnlyList<CountDistribution> BySubsample { get; } =
        [.. Enumerable.Range(0, subsamples).Select(_ => new CountDistribution())];

    /// <summary>To be called for every event of a subsample, in order.</summary>
    public void Add(int subsample, int count)
    {
        if (_seen[subsample]++ >= leadIn)
        {
            BySubsample[subsample].Add(count);
        }
    }
}
