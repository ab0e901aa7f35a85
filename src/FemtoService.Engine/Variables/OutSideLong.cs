using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Selection;

namespace FemtoService.Engine.Variables;

internal sealed class OutSideLong() : Variable(
    "qOutSideLong",
    "a pair's |q_out|, |q_side| and |q_long| in the longitudinally comoving system, in GeV",
    [.. Projections.All.Select(Axis)])
{
    internal override int Order => 2;

    internal override bool UsesQ => true;

    internal override IKernel CreateKernel<TLanes>(KernelSetup setup) =>
        QKernel<TLanes, Key>.For(setup, Array.ConvertAll(setup.Observable.VariableEdges(), RoundingMargin.Lower));

    private static VariableAxis Axis(Projection axis) =>
        new($"q_{{{axis.Name()}}}", "GeV", new() { Bins = 20, Max = 0.8 });

    private readonly struct Key : IPairKey
    {
        [MethodImpl(Compile.Inline)]
        public static nint Pack<TLanes>(
            in TrackLanes<TLanes> a, in TrackLanes<TLanes> b, TLanes limits, ref double keys, nint at, out TLanes key)
            where TLanes : struct, ILanes<TLanes>
        {
            a.LcmsSquares(b, out var outward, out var sideward, out var along);
            key = TLanes.Max(TLanes.Max(outward, sideward), along);
            TLanes.StoreWhereBelow(outward, key, limits, ref keys, at);
            TLanes.StoreWhereBelow(sideward, key, limits, ref keys, at + KeyCollector.Stride);
            return TLanes.StoreWhereBelow(along, key, limits, ref keys, at + 2 * KeyCollector.Stride);
        }
    }
}
