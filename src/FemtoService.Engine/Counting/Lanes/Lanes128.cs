using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>Two doubles, in portable code that compiles to Arm NEON or SSE.</summary>
internal readonly struct Lanes128(Vector128<double> vector) : ILanes<Lanes128>
{
    private readonly Vector128<double> _vector = vector;

    public static int Count => Vector128<double>.Count;

    /// <summary>For scalar code that must round as the kernels do.</summary>
    public double First => _vector.ToScalar();

    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left._vector + right._vector);

    public static Lanes128 operator -(Lanes128 left, Lanes128 right) => new(left._vector - right._vector);

    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left._vector * right._vector);

    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left._vector / right._vector);

    public static Lanes128 Broadcast(double value) => new(Vector128.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Load(ref readonly double source, nint offset = 0) =>
        new(Vector128.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes128 values, ref double destination, nint offset) =>
        values._vector.StoreUnsafe(ref destination, (nuint)offset);

    public static Lanes128 Max(Lanes128 left, Lanes128 right) => new(Vector128.MaxNative(left._vector, right._vector));

    [MethodImpl(Compile.Inline)]
    public static nint StoreWhereBelow(
        Lanes128 values, Lanes128 keys, Lanes128 limits, ref double destination, nint offset)
    {
        var below = Vector128.LessThan(keys._vector, limits._vector).ExtractMostSignificantBits();
        var order = Vector128.LoadUnsafe(in PackingOrders.ForMask(below));
        Vector128.ShuffleNative(values._vector.AsInt32(), order).AsDouble()
            .StoreUnsafe(ref destination, (nuint)offset);
        return (nint)(uint)BitOperations.PopCount(below);
    }
}
