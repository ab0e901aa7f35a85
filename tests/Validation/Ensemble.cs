using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;

namespace FemtoService.Validation;

/// <summary>Independent samples that differ only in their seed, each analyzed alike.</summary>
internal sealed record Ensemble(SimulationSpec Sample, AnalysisSpec Spec, int Samples)
{
    public Weighting? Weighting { get; init; }

    /// <summary>What is read from each sample. Seeds run upward from the sample's own.</summary>
    public T[] Measure<T>(Func<InMemoryAnalysis, T> read) =>
    [
        .. ParallelEnumerable.Range(Sample.Seed, Samples).AsOrdered().Select(seed => read(new InMemoryAnalysis(
            Sample with { Seed = seed },
            Spec.Mixing.Scheme == MixingScheme.Buffer ? Spec with { Mixing = Spec.Mixing with { Seed = seed } } : Spec,
            weighting: Weighting))),
    ];
}
