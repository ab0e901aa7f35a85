using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>An observable, and what its kernel needs to know of the analysis around it.</summary>
internal sealed class KernelSetup(ObservableSpec observable, AnalysisSpec spec, TrackSets sets)
{
    public ObservableSpec Observable => observable;

    /// <summary>The index of its track set.</summary>
    public int Particles { get; } = sets.ParticlesOf(observable);

    /// <summary>The index of the second species' track set, if there is one.</summary>
    public int? Partners { get; } = sets.PartnersOf(observable);

    public bool HasProducts { get; } = spec.ProductCounters && observable.HasCumulant;

    public bool PartnersDifferInMass { get; } =
        observable.Partners?.HasOneMassWith(observable.Particles ?? spec.Particles) == false;
}
