using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Tests;

/// <summary>The engine's steps in a row, on a simulated sample, without the service's files and queue.</summary>
internal sealed class InMemoryAnalysis
{
    public InMemoryAnalysis(SimulationSpec sample, AnalysisSpec spec, double shardCombinations = 1e9)
    {
        var selector = new EventSelector(spec);
        var census = new MultiplicityCensus();
        List<(int Multiplicity, FourMomentum[] Particles)> events = [];
        foreach (var batch in EventSimulator.Generate(sample))
        {
            for (var index = 0; index < batch.Events; index++)
            {
                var selected = selector.Select(batch, index);
                census.Add(selected.Multiplicity, selected.Particles.Length);
                events.Add((selected.Multiplicity, selected.Particles.ToArray()));
            }
        }

        var plan = new SubsamplePlan(census, spec);
        var bySubsample = events.ToLookup(e => plan.IndexOf(e.Multiplicity), e => e.Particles);
        var queues = plan.Subsamples.Select((_, index) => new Queue<FourMomentum[]>(bySubsample[index])).ToList();
        var counter = new SliceCounter(spec, new WorkMeter(_ => { }), VectorWidths.Best);
        Slices = [.. ShardPlanner.Plan(plan.Subsamples, spec, shardCombinations).SelectMany(shard => shard.Slices)];
        Counts =
        [
            .. SubsampleCounts.Assemble(
                Slices.Select(slice => (slice, counter.Count(slice, () => queues[slice.Subsample].Dequeue())))),
        ];
    }

    public List<Slice> Slices { get; }

    public List<SubsampleCounts> Counts { get; }

    public static AnalysisSpec BothOrders(params double[] edges) => new()
    {
        Observables =
        [
            new() { Name = "pairs", Variable = Variable.Q, Axes = [new() { Edges = edges }] },
            new() { Name = "triplets", Variable = Variable.GhpAverage, Axes = [new() { Edges = edges }] },
        ],
    };

    public CumulantSpectrum OverAllN(int order) =>
        RangeAverage.Of(Counts.ConvertAll(subsample => SubsampleEstimate.From(subsample.ByObservable[order - 2])));
}
