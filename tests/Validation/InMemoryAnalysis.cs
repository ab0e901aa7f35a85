using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;

namespace FemtoService.Validation;

/// <summary>The engine's steps in a row, on a simulated sample, without the service's files and queue.</summary>
internal sealed class InMemoryAnalysis
{
    private readonly MultiplicityCensus _census = new();
    private readonly SubsamplePlan _plan;

    public InMemoryAnalysis(SimulationSpec sample, AnalysisSpec spec, double shardCombinations = double.MaxValue)
    {
        Spec = spec.WithDefaults();
        var selector = new EventSelector(Spec);
        List<(int Multiplicity, Track[][] Sets)> events = [];
        foreach (var batch in EventSimulator.Generate(sample))
        {
            for (var index = 0; index < batch.Events; index++)
            {
                var selected = selector.Select(batch, index);
                _census.Add(selected);
                events.Add((selected.Multiplicity, [.. Enumerable.Range(0, selected.Sets).Select(set => selected[set].ToArray())]));
            }
        }

        _plan = new SubsamplePlan(_census.Cells, Spec);
        var bySubsample = events.GroupBy(e => _plan.IndexOf(e.Multiplicity, e.Sets[0].Length) ?? -1, e => e.Sets)
            .ToDictionary(same => same.Key, same => same.ToArray());
        var counter = new SliceCounter(Spec, new WorkMeter(_ => { }), VectorWidths.Best);
        Slices = [.. ShardPlanner.Plan(_plan.Subsamples, Spec, _ => shardCombinations).SelectMany(shard => shard.Slices)];
        Counts =
        [
            .. SubsampleCounts.Assemble(Slices.Select(slice =>
                (slice, counter.Count(slice, Reader(bySubsample[slice.Subsample], slice.FirstEventRead(Spec.Mixing)))))),
        ];
    }

    public AnalysisSpec Spec { get; }

    public List<Slice> Slices { get; }

    public List<SubsampleCounts> Counts { get; }

    public static AnalysisSpec BothOrders(params double[] edges) => new()
    {
        Observables =
        [
            new() { Name = "pairs", Variable = new InvariantQ(), Axes = [new() { Edges = edges }] },
            new() { Name = "triplets", Variable = new GhpAverage(), Axes = [new() { Edges = edges }] },
        ],
    };

    /// <summary>Reads events, each given as its track sets, from a first one on.</summary>
    public static Action<SelectedEvent> Reader(Track[][][] events, long next) => into =>
    {
        foreach (var (set, tracks) in events[next++].Index())
        {
            tracks.CopyTo(into.Resize(set, tracks.Length));
        }
    };

    public Estimation DefaultFor(int observable) => Estimation.Default(Spec.Observables[observable], Spec.Mixing);

    /// <summary>An observable's subsamples within a range of N, by default all.</summary>
    public List<CountedSubsample> Subsamples(int observable, ClosedRange? range = null) =>
    [
        .. from counts in Counts
           let multiplicities = _plan.Subsamples[counts.Subsample].Multiplicities
           where range?.Contains(multiplicities) != false
           let pool = _census.Cells.Where(cell => multiplicities.Contains(cell.Multiplicity))
           select new CountedSubsample(
               counts.ByObservable[observable], FixedFactors.Multinomial([.. pool.Select(cell => (cell.Multiplicity, cell.Events))])),
    ];

    public CumulantSpectrum OverAllN(int observable) => DefaultFor(observable).Spectrum(Subsamples(observable));
}
