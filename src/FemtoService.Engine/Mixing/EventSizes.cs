using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Mixing;

/// <summary>
/// The size of every event, in the subsamples where one event could have more combinations than a shard should. Mean
/// sizes will do to divide the other subsamples.
/// </summary>
internal sealed class EventSizes
{
    private readonly IReadOnlyList<Subsample> _subsamples;
    private readonly AnalysisSpec _spec;
    private readonly TrackSets _sets;

    // For each such subsample: event by event, the size of each track set.
    private readonly Dictionary<int, List<int>> _sizes = [];

    /// <param name="subsamples">The subsamples of the plan.</param>
    /// <param name="census">Gives the largest event of each.</param>
    /// <param name="spec">The spec of the analysis.</param>
    /// <param name="most">The most combinations that a shard should have.</param>
    public EventSizes(IReadOnlyList<Subsample> subsamples, MultiplicityCensus census, AnalysisSpec spec, double most)
    {
        _subsamples = subsamples;
        _spec = spec;
        _sets = new TrackSets(spec);
        Most = most;
        var byMultiplicity = census.Ascending.ToList();
        foreach (var (index, subsample) in subsamples.Index())
        {
            var own = byMultiplicity.FindAll(entry => subsample.Multiplicities.Contains(entry.Multiplicity));
            CountSums[] largest =
            [
                .. Enumerable.Range(0, _sets.Count)
                    .Select(set => CountSums.Of(own.Max(entry => entry.BySet[set].EventsByCount.Count - 1))),
            ];
            if (Combinations(largest, largest, new MixingLayout(subsample.Events, spec.Mixing).Lags) > most)
            {
                _sizes[index] = [];
            }
        }
    }

    public double Most { get; }

    /// <summary>Whether there is any such subsample. If so, all events must be given to <see cref="Add"/>.</summary>
    public bool AreNeeded => _sizes.Count > 0;

    public void Add(int subsample, SelectedEvent selected)
    {
        for (var set = 0; set < selected.Sets; set++)
        {
            _sizes.GetValueOrDefault(subsample)?.Add(selected[set].Length);
        }
    }

    public bool Has(int subsample) => _sizes.ContainsKey(subsample);

    /// <summary>The combinations expected of each event of a segment, from its size and its neighbors'.</summary>
    public IEnumerable<double> CombinationsIn(Segment segment)
    {
        var sizes = _sizes[segment.Subsample];
        var layout = new MixingLayout(_subsamples[segment.Subsample].Events, _spec.Mixing);
        CountSums[] SumsOf(long index) =>
            [.. sizes.GetRange((int)index * _sets.Count, _sets.Count).Select(size => CountSums.Of(size))];

        // The sums over the events from `first` up to `end`, which follow the ring or the buffer along.
        var around = new CountSums[_sets.Count];
        var first = segment.FirstEventRead(_spec.Mixing);
        var end = first;
        for (var index = segment.FirstEvent; index < segment.EndEvent; index++)
        {
            var block = layout.BlockAround(index);
            for (; end < block.End; end++)
            {
                around = [.. around.Zip(SumsOf(end), (sums, added) => sums + added)];
            }

            for (; first < block.Start - _spec.Mixing.LeadIn; first++)
            {
                around = [.. around.Zip(SumsOf(first), (sums, dropped) => sums - dropped)];
            }

            var own = SumsOf(index);
            yield return Combinations(own, [.. around.Zip(own, (all, itself) => all - itself)], layout.Lags);
        }
    }

    private double Combinations(CountSums[] own, CountSums[] others, int lags) =>
        _spec.Observables.Sum(observable => WorkSize.PerEvent(observable, _sets, own, others, lags));
}
