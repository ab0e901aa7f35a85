using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Counting.Waves;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>An observable, and what its kernel needs to know of the analysis around it.</summary>
/// <param name="observable">What is counted.</param>
/// <param name="spec">The spec of the analysis.</param>
/// <param name="sets">Its track sets.</param>
/// <param name="bearings">For each track set, kept up to date with the lineup.</param>
/// <param name="width">The vectors to count with.</param>
/// <param name="hasWeights">Whether the kernel applies the weights of tracks and events.</param>
internal sealed class KernelSetup(
    ObservableSpec observable,
    AnalysisSpec spec,
    TrackSets sets,
    TrackBearings[] bearings,
    VectorWidth width,
    bool hasWeights)
{
    public ObservableSpec Observable => observable;

    public VectorWidth Width => width;

    public ObservableAxes Axes { get; } = new(observable, observable.MeanMass(spec.Particles));

    /// <summary>The index of the track set that holds the observable's particles.</summary>
    public int Particles { get; } = sets.ParticlesOf(observable);

    /// <summary>The index of the second species' track set, if there is one.</summary>
    public int? Partners { get; } = sets.PartnersOf(observable);

    /// <summary>The sets that a wave function takes its momenta from. Their tracks lie in the same rows.</summary>
    public (int Particles, int Partners) Unsmeared => sets.Unsmeared(observable);

    /// <summary>Null if every combination adds 1.</summary>
    public Weighing? Weighing { get; } =
        hasWeights || observable.Weight == Weight.Charge ? new(observable, hasWeights) : null;

    /// <summary>Null unless the kernel applies a wave function. It must be set before the kernel is made.</summary>
    public SiblingWaves? Waves { get; set; }

    public SelectionSpec ParticleSelection => observable.Particles ?? spec.Particles;

    public bool HasProducts { get; } = spec.ProductCounters && observable is { HasCumulant: true, IsSpectrum: false };

    public bool PartnersDifferInMass { get; } =
        observable.Partners?.HasOneMassWith(observable.Particles ?? spec.Particles) == false;

    /// <summary>Makes the close-pair veto; null if the spec has no such cuts.</summary>
    /// <param name="withPartner">Whether one track of its pairs is a partner, if the observable has any.</param>
    public PairVeto<TLanes>? CreateVeto<TLanes>(bool withPartner)
        where TLanes : struct, ILanes<TLanes> =>
        spec.PairCuts.IsEmpty ? null : new(spec.PairCuts, bearings, withPartner && PartnersDifferInMass);
}
