using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>Four doubles, in portable code that compiles to AVX2.</summary>
internal readonly struct Lanes256(Vector256<double> vector) : ILanes<Lanes256>
{
    private readonly Vector256<double> _vector = vector;

    public static int Count => Vector256<double>.Count;

    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left._vector + right._vector);

    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left._vector - right._vector);

    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left._vector * right._vector);

    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left._vector / right._vector);

    public static Lanes256 Broadcast(double value) => new(Vector256.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Load(ref readonly double source, nint offset = 0) =>
        new(Vector256.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes256 values, ref double destination, nint offset) =>
        values._vector.StoreUnsafe(ref destination, (nuint)offset);

    public static Lanes256 Max(Lanes256 left, Lanes256 right) => new(Vector256.MaxNative(left._vector, right._vector));

    [MethodImpl(Compile.Inline)]
    public static nint StoreWhereBelow(
        Lanes256 values, Lanes256 keys, Lanes256 limits, ref double destination, nint offset)
    {
        var below = Vector256.LessThan(keys._vector, limits._vector).ExtractMostSignificantBits();
        var order = Vector256.LoadUnsafe(in PackingOrders.ForMask(below));
        Vector256.ShuffleNative(values._vector.AsInt32(), order).AsDouble()
            .StoreUnsafe(ref destination, (nuint)offset);
        return (nint)(uint)BitOperations.PopCount(below);
    }
}
