using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>What the kernels build from the operations of <see cref="ILanes{TSelf}"/>.</summary>
internal static class LaneMath
{
    /// <summary>The most floats in any vector. Arrays are that much longer, so a vector may start anywhere.</summary>
    public const int Padding = 16;

    /// <summary>An upper limit for the first lanes, and one that nothing is below for those past a run's end.</summary>
    [MethodImpl(Compile.Inline)]
    public static TLanes LimitFor<TLanes>(int openLanes, TLanes limit)
        where TLanes : struct, ILanes<TLanes> =>
        TLanes.Choose(FirstLanes<TLanes>(openLanes), limit, TLanes.Broadcast(float.NegativeInfinity));

    /// <summary>The values in the first lanes, and infinity in the rest.</summary>
    [MethodImpl(Compile.Inline)]
    public static TLanes InfiniteAfter<TLanes>(int openLanes, TLanes values)
        where TLanes : struct, ILanes<TLanes> =>
        TLanes.Choose(FirstLanes<TLanes>(openLanes), values, TLanes.Broadcast(float.PositiveInfinity));

    /// <summary>1 / √x to within seven roundings, by one step of Newton's method from the estimate.</summary>
    [MethodImpl(Compile.Inline)]
    public static TLanes InverseRoot<TLanes>(TLanes values)
        where TLanes : struct, ILanes<TLanes> => OverRoot(TLanes.Broadcast(-0.5f), values);

    /// <summary>As <see cref="InverseRoot"/>, of n / √x. The numerator is given as −n / 2.</summary>
    [MethodImpl(Compile.Inline)]
    public static TLanes OverRoot<TLanes>(TLanes minusHalfNumerator, TLanes values)
        where TLanes : struct, ILanes<TLanes>
    {
        var estimate = TLanes.EstimateInverseRoot(values);
        var residual = TLanes.MultiplyAdd(values * estimate, estimate, TLanes.Broadcast(-3));
        return estimate * minusHalfNumerator * residual;
    }

    /// <summary>Stores the values in a packing order, as a whole vector.</summary>
    [MethodImpl(Compile.Inline)]
    public static void StorePacked<TLanes>(TLanes values, TLanes order, ref float destination, nint offset = 0)
        where TLanes : struct, ILanes<TLanes> => TLanes.Store(TLanes.Permute(values, order), ref destination, offset);

    [MethodImpl(Compile.Inline)]
    public static nint CountOf(uint bits) => (nint)(uint)BitOperations.PopCount(bits);

    /// <summary>Holds for that many lanes. The number may be negative, or more than there are.</summary>
    [MethodImpl(Compile.Inline)]
    private static Below<TLanes> FirstLanes<TLanes>(int count)
        where TLanes : struct, ILanes<TLanes> => new(TLanes.LaneNumbers, TLanes.Broadcast(count));
}
