using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Variables;

internal sealed class InvariantQ() : Variable(
    "q",
    "a pair's invariant momentum difference Q, which is 2k* for partners of another mass, in GeV",
    new VariableAxis("Q", "GeV", new() { Bins = 50, Max = 1 }))
{
    internal override int Order => 2;

    internal override bool UsesQ => true;

    internal override IKernel CreateKernel<TLanes>(KernelSetup setup) => setup.PartnersDifferInMass
        ? QKernel<TLanes, UnequalMasses>.For(setup, setup.Observable.VariableEdges())
        : QKernel<TLanes, EqualMasses>.For(setup, setup.Observable.VariableEdges());

    private readonly struct EqualMasses : IPairKey
    {
        [MethodImpl(Compile.Inline)]
        public static nint Pack<TLanes>(
            in TrackLanes<TLanes> a, in TrackLanes<TLanes> b, TLanes limits, ref double keys, nint at, out TLanes key)
            where TLanes : struct, ILanes<TLanes>
        {
            key = a.QSquared(b);
            return TLanes.StoreWhereBelow(key, key, limits, ref keys, at);
        }
    }

    private readonly struct UnequalMasses : IPairKey
    {
        [MethodImpl(Compile.Inline)]
        public static nint Pack<TLanes>(
            in TrackLanes<TLanes> a, in TrackLanes<TLanes> b, TLanes limits, ref double keys, nint at, out TLanes key)
            where TLanes : struct, ILanes<TLanes>
        {
            key = a.RestFrameQSquared(b);
            return TLanes.StoreWhereBelow(key, key, limits, ref keys, at);
        }
    }
}
