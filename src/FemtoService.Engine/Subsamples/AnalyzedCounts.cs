using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Subsamples;

/// <summary>Each subsample's distribution of n and its weights, without any events that only fill a buffer.</summary>
internal sealed class AnalyzedCounts(int subsamples, int leadIn)
{
    private readonly long[] _seen = new long[subsamples];
    private readonly EventWeightSums[] _weights = new EventWeightSums[subsamples];

    public IReadOnlyList<CountDistribution> BySubsample { get; } =
        [.. Enumerable.Range(0, subsamples).Select(_ => new CountDistribution())];

    public IReadOnlyList<EventWeightSums> Weights => _weights;

    /// <summary>To be called for every event of a subsample, in order.</summary>
    public void Add(int subsample, SelectedEvent selected)
    {
        if (_seen[subsample]++ >= leadIn)
        {
            BySubsample[subsample].Add(selected.Count);
            _weights[subsample] += new EventWeightSums(selected.Weight, selected.Weight * selected.Weight);
        }
    }
}
