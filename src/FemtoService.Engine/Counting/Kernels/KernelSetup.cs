using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>An observable, and what its kernel needs to know of the analysis around it.</summary>
internal sealed class KernelSetup(
    ObservableSpec observable, AnalysisSpec spec, TrackSets sets, TrackBearings[] bearings, VectorWidth width)
{
    public ObservableSpec Observable => observable;

    public VectorWidth Width => width;

    public ObservableAxes Axes { get; } = new(observable, observable.MeanMass(spec.Particles));

    /// <summary>The index of the track set that holds the observable's particles.</summary>
    public int Particles { get; } = sets.ParticlesOf(observable);

    /// <summary>The index of the second species' track set, if there is one.</summary>
    public int? Partners { get; } = sets.PartnersOf(observable);

    public bool HasProducts { get; } = spec.ProductCounters && observable.HasCumulant;

    public bool PartnersDifferInMass { get; } =
        observable.Partners?.HasOneMassWith(observable.Particles ?? spec.Particles) == false;

    /// <summary>Makes the close-pair veto; null if the spec has no such cuts.</summary>
    public PairVeto<TLanes>? CreateVeto<TLanes>()
        where TLanes : struct, ILanes<TLanes> =>
        spec.PairCuts.IsEmpty ? null : new(spec.PairCuts, bearings, PartnersDifferInMass);
}
