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
        ? new QKernel<TLanes, UnequalMasses>(setup)
        : new QKernel<TLanes, EqualMasses>(setup);

    private readonly struct EqualMasses : IPairKey
    {
        [MethodImpl(Compile.Inline)]
        public static TLanes Of<TLanes>(in TrackLanes<TLanes> first, in TrackLanes<TLanes> second)
            where TLanes : struct, ILanes<TLanes> => first.QSquared(second);
    }

    private readonly struct UnequalMasses : IPairKey
    {
        [MethodImpl(Compile.Inline)]
        public static TLanes Of<TLanes>(in TrackLanes<TLanes> first, in TrackLanes<TLanes> second)
            where TLanes : struct, ILanes<TLanes> => first.RestFrameQSquared(second);
    }
}
