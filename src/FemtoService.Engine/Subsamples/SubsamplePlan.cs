using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Subsamples;

/// <summary>Events that are mixed with each other.</summary>
/// <param name="Multiplicities">One N, or the lowest to the highest N of a pool.</param>
/// <param name="Counts">Its range of n; null unless the analysis holds n fixed.</param>
/// <param name="MixingClass">Null if the spec has no mixing classes.</param>
/// <param name="Sums">For each track set, over all its events, including those that only fill a buffer.</param>
internal sealed record Subsample(ClosedRange Multiplicities, ClosedRange? Counts, int? MixingClass, CountSums[] Sums)
{
    public long Events => Sums[0].Events;
}

/// <summary>The division of a sample into subsamples, in ascending N, then mixing class, then n.</summary>
internal sealed class SubsamplePlan
{
    private readonly List<Subsample> _subsamples = [];
    private readonly List<List<CensusCell>> _cells = [];
    private readonly List<Subsample> _unfilled = [];
    private readonly Dictionary<CellKey, int> _indexByCell = [];

    /// <summary>Divides the events into subsamples. The spec must have its defaults filled in.</summary>
    public SubsamplePlan(IReadOnlyCollection<CensusCell> census, AnalysisSpec spec)
    {
        var mixing = spec.Mixing;
        var fixesCount = spec.Conditioning == Conditioning.MultiplicityAndCount;
        MultiplicityClass[] tail = mixing.TailFrom is { } from ? [new() { Min = from }] : [];
        var lumps = spec.Conditioning == Conditioning.Class ? [.. spec.Classes, .. tail] : tail;

        // Without mixing no N has enough events to stand alone, so only the edges of classes divide the sample.
        var enough = mixing.Scheme == MixingScheme.None ? int.MaxValue : mixing.MinEvents;
        var byMultiplicity = new Pooling(enough, spec.Classes, lumps);
        var byCount = new Pooling(mixing.MinEvents, classes: [], lumps: []);
        var inClasses = census.Where(cell => cell.Key.MixingClass >= 0).ToList();
        foreach (var pool in byMultiplicity.Pool(inClasses, cell => cell.Multiplicity))
        {
            var multiplicities = ClosedRange.Spanning(pool.ConvertAll(cell => cell.Multiplicity));
            var parts = pool.GroupBy(cell => cell.Key.MixingClass).OrderBy(same => same.Key)
                .SelectMany(same => fixesCount ? byCount.Pool(same, cell => cell.Key.Count) : [[.. same]]);
            foreach (var cells in parts.Where(part => part.Sum(cell => cell.Events) >= mixing.LeastEvents))
            {
                ClosedRange? counts = fixesCount ? ClosedRange.Spanning(cells.ConvertAll(c => c.Key.Count)) : null;
                int? mixingClass = mixing.ClassAxes is [] ? null : cells[0].Key.MixingClass;
                var sums = cells.Select(cell => cell.Sums).Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]);
                Add(new Subsample(multiplicities, counts, mixingClass, sums), cells, mixing.LeadIn);
            }
        }

        EventsInNoClass = census.Sum(cell => cell.Events) - inClasses.Sum(cell => cell.Events);
        EventsFillingBuffers = (long)mixing.LeadIn * _subsamples.Count;
        EventsAnalyzed = _subsamples.Sum(subsample => subsample.Events) - EventsFillingBuffers;
        EventsLeftOut = census.Sum(cell => cell.Events) - EventsAnalyzed;
    }

    public IReadOnlyList<Subsample> Subsamples => _subsamples;

    /// <summary>The subsamples that are left out because no event would remain after filling their buffer.</summary>
    public IReadOnlyList<Subsample> Unfilled => _unfilled;

    public long EventsAnalyzed { get; }

    /// <summary>The events that are not analyzed, for whatever reason.</summary>
    public long EventsLeftOut { get; }

    public long EventsFillingBuffers { get; }

    /// <summary>The events that lie outside the mixing classes, or lack the values to tell.</summary>
    public long EventsInNoClass { get; }

    /// <summary>The N of which any event is in a subsample.</summary>
    public HashSet<int> Multiplicities => [.. _indexByCell.Keys.Select(cell => cell.Multiplicity)];

    /// <summary>The subsample that holds a cell's events, or null if they are left out.</summary>
    public int? IndexOf(CellKey cell) => _indexByCell.TryGetValue(cell, out var index) ? index : null;

    public IReadOnlyList<CensusCell> CellsOf(int subsample) => _cells[subsample];

    private void Add(Subsample subsample, List<CensusCell> cells, int leadIn)
    {
        if (subsample.Events <= leadIn)
        {
            _unfilled.Add(subsample);
            return;
        }

        cells.ForEach(cell => _indexByCell.Add(cell.Key, _subsamples.Count));
        _subsamples.Add(subsample);
        _cells.Add(cells);
    }
}
