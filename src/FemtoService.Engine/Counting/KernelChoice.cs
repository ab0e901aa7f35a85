using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Triplets;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting;

/// <summary>Picks the kernel that counts an observable's variable.</summary>
internal static class KernelChoice
{
    public static IKernel For(KernelSetup setup, VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => For<Lanes512>(setup),
        VectorWidth.Bits256 => For<Lanes256>(setup),
        _ => For<Lanes128>(setup),
    };

    private static IKernel For<TLanes>(KernelSetup setup)
        where TLanes : struct, ILanes<TLanes>
    {
        var edges = setup.Observable.VariableEdges();
        return setup.Observable.Variable switch
        {
            TrackVariable variable => new TrackKernel(variable, setup),
            PairVariable variable => new CoordinatePairKernel(variable, setup),
            InvariantQ when setup.PartnersDifferInMass => QKernel<TLanes, RestFrameQKey>.For(setup, edges),
            InvariantQ => QKernel<TLanes, InvariantQKey>.For(setup, edges),
            OutSideLong => QKernel<TLanes, OutSideLongKey>.For(setup, Array.ConvertAll(edges, RoundingMargin.Lower)),
            GhpAverage => ForTriplets<TLanes, GhpAverageKey>(setup),
            GhpMax => ForTriplets<TLanes, GhpMaxKey>(setup),
            var other => throw new NotSupportedException($"No kernel counts the variable {other}."),
        };
    }

    private static IKernel ForTriplets<TLanes, TKey>(KernelSetup setup)
        where TLanes : struct, ILanes<TLanes>
        where TKey : struct, ITripletKey => setup.Slices is null
        ? new TripletKernel<TLanes, TKey>(setup)
        : new TripletKernel<TLanes, SlicedTriplet<TKey>>(setup);
}
