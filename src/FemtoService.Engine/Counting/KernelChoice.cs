using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Counting.Triplets;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting;

/// <summary>Picks the kernel that counts an observable's variable.</summary>
internal static class KernelChoice
{
    public static IKernel For(KernelSetup setup) => setup.Width switch
    {
        VectorWidth.Bits512 => For<Lanes512>(setup),
        VectorWidth.Bits256 => For<Lanes256>(setup),
        _ => For<Lanes128>(setup),
    };

    private static IKernel For<TLanes>(KernelSetup setup)
        where TLanes : struct, ILanes<TLanes> => setup.Observable.Variable switch
        {
            TrackVariable variable => new TrackKernel(variable, setup),
            InvariantQ when setup.PartnersDifferInMass => new PairKernel<TLanes, RestFrameQKey>(setup),
            InvariantQ => new PairKernel<TLanes, InvariantQKey>(setup),
            OutSideLong => new PairKernel<TLanes, OutSideLongKey>(setup),
            Separation => new PairKernel<TLanes, SeparationKey>(setup),
            RapidityPlane => new PairKernel<TLanes, PlaneKey>(setup),
            GhpAverage => new TripletKernel<TLanes, GhpAverageKey>(setup),
            GhpMax => new TripletKernel<TLanes, GhpMaxKey>(setup),
            var other => throw new NotSupportedException($"No kernel counts the variable {other}."),
        };
}
