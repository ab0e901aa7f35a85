using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Triplets;

namespace FemtoService.Engine.Variables;

/// <summary>A triplet's size, as a function of its three Q.</summary>
internal abstract class TripletVariable<TKey>(string name, string description, string symbol)
    : Variable(name, description, new VariableAxis(symbol, "GeV", new() { Bins = 25, Max = 1 }))
    where TKey : struct, ITripletKey
{
    internal override int Order => 3;

    internal override bool UsesQ => true;

    internal override IKernel CreateKernel<TLanes>(KernelSetup setup) => setup.Slices is null
        ? new TripletKernel<TLanes, TKey>(setup)
        : new TripletKernel<TLanes, SlicedTriplet<TKey>>(setup);
}
