using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>An observable, and what its kernel needs to know of the analysis around it.</summary>
internal sealed class KernelSetup(
    ObservableSpec observable, AnalysisSpec spec, TrackSets sets, TrackBearings[] bearings)
{
    public ObservableSpec Observable => observable;

    /// <summary>The index of the track set that holds the observable's particles.</summary>
    public int Particles { get; } = sets.ParticlesOf(observable);

    /// <summary>The index of the second species' track set, if there is one.</summary>
    public int? Partners { get; } = sets.PartnersOf(observable);

    public bool HasProducts { get; } = spec.ProductCounters && observable.HasCumulant;

    public bool PartnersDifferInMass { get; } =
        observable.Partners?.HasOneMassWith(observable.Particles ?? spec.Particles) == false;

    /// <summary>Bins a combination by the square of its summed pT; null without slices.</summary>
    public KeyBinning? Slices { get; } = observable.Slices is { } slices
        ? SlicesOf(slices, observable.Order, observable.MeanMass(spec.Particles))
        : null;

    /// <summary>Makes the close-pair veto; null if the spec has no such cuts.</summary>
    public PairVeto? CreateVeto() => spec.PairCuts.IsEmpty ? null : new(spec.PairCuts, bearings, PartnersDifferInMass);

    private static KeyBinning SlicesOf(SliceSpec slices, int order, double? meanMass)
    {
        var mass = slices.Variable == SliceVariable.MT ? meanMass!.Value : 0;
        return new(RoundingMargin.Lower(slices.BinEdges()), key => Math.Sqrt(key / (order * order) + mass * mass));
    }
}
