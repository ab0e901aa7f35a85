using FemtoService.Engine.Checks;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Events;
using FemtoService.Engine.InMemory;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;

namespace FemtoService.Validation;

/// <summary>An analysis of a simulated sample, without the service's files and queue.</summary>
internal sealed class InMemoryAnalysis(IEnumerable<EventBatch> events, int seed, AnalysisSpec spec, double shardCombinations, Weighting? weighting)
    : CountedSample(weighting?.Apply(events, seed) ?? events, weighting?.Apply(spec) ?? spec, shardCombinations, CancellationToken.None)
{
    public InMemoryAnalysis(SimulationSpec sample, AnalysisSpec spec, double shardCombinations = double.MaxValue, Weighting? weighting = null)
        : this(EventSimulator.Generate(sample), sample.Seed, spec, shardCombinations, weighting)
    {
    }

    public static AnalysisSpec BothOrders(params double[] edges) => new()
    {
        Observables =
        [
            new() { Name = "pairs", Variable = new InvariantQ(), Axes = [new() { Edges = edges }] },
            new() { Name = "triplets", Variable = new GhpAverage(), Axes = [new() { Edges = edges }] },
        ],
    };

    /// <summary>An observable's counts in the subsamples that lie wholly within a range of N, but not where its weights cancel.</summary>
    public List<CountedSubsample> Within(ClosedRange? range, int observable) =>
    [
        .. Subsamples(observable).Where((_, index) =>
            range?.Contains(Plan.Subsamples[index].Multiplicities) != false && !CancelingWeights.AreIn(Counts[index].ByObservable[observable])),
    ];

    /// <summary>Over all subsamples but those whose weights cancel, of which an analysis warns.</summary>
    public CumulantSpectrum WhereSound(int observable) => DefaultFor(observable).Spectrum(Within(range: null, observable));

    public CumulantSpectrum OverAllN(int observable) => DefaultFor(observable).Spectrum(Subsamples(observable));
}
