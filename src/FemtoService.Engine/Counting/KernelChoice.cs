using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Counting.Quadruplets;
using FemtoService.Engine.Counting.Stars;
using FemtoService.Engine.Counting.Triplets;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting;

/// <summary>Picks the kernel that counts an observable's variable.</summary>
internal static class KernelChoice
{
    public static IKernel For(KernelSetup setup)
    {
        PackingOrders.Prepare();
        return setup.Width switch
        {
            VectorWidth.Bits512 => For<Lanes512>(setup),
            VectorWidth.Bits256 => For<Lanes256>(setup),
            _ => For<Lanes128>(setup),
        };
    }

    private static IKernel For<TLanes>(KernelSetup setup)
        where TLanes : struct, ILanes<TLanes> => setup.Observable.Variable switch
        {
            TrackVariable variable => new TrackKernel(variable, setup),
            GhpAverage => ForTriplets<TLanes, GhpAverageKey>(setup),
            GhpMax => ForTriplets<TLanes, GhpMaxKey>(setup),
            GhpAverage4 => new QuadrupletKernel<TLanes, GhpAverageKey>(setup),
            GhpMax4 => new QuadrupletKernel<TLanes, GhpMaxKey>(setup),
            Star => new StarKernel<TLanes>(setup),
            _ => ForPairs<TLanes>(setup, new ExactPairs(setup)),
        };

    private static IKernel ForTriplets<TLanes, TKey>(KernelSetup setup)
        where TLanes : struct, ILanes<TLanes>
        where TKey : struct, IGhpKey => setup.PartnersDifferInMass
        ? new TripletKernel<TLanes, TKey, RestFrameQKey>(setup)
        : new TripletKernel<TLanes, TKey, InvariantQKey>(setup);

    private static PairKernel<TLanes> ForPairs<TLanes>(KernelSetup setup, ExactPairs exact)
        where TLanes : struct, ILanes<TLanes> => new(setup, exact, setup.Observable.Variable switch
        {
            InvariantQ when setup.PartnersDifferInMass => new PairSieve<TLanes, RestFrameQKey>(setup, exact),
            InvariantQ => new PairSieve<TLanes, InvariantQKey>(setup, exact),
            OutSideLong => new PairSieve<TLanes, OutSideLongKey>(setup, exact),
            Separation => new PairSieve<TLanes, SeparationKey>(setup, exact),
            RapidityPlane when PlaneCounter.Suits(setup) => new PlaneCounter(setup, exact),
            RapidityPlane => new PairSieve<TLanes, PlaneKey>(setup, exact),
            var other => throw new NotSupportedException($"No kernel counts the variable {other}."),
        });
}
