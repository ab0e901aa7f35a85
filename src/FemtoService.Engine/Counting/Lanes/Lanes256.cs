using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Load(double[] source, int index) =>
        new(Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(source), (uint)index));

    public static Lanes256 Max(Lanes256 left, Lanes256 right) => new(Vector256.MaxNative(left._vector, right._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StoreWhereBelow(Lanes256 values, Lanes256 keys, Lanes256 limits, double[] destination, int index)
    {
        var below = Vector256.LessThan(keys._vector, limits._vector).ExtractMostSignificantBits();
        var order = Vector256.LoadUnsafe(in PackingOrders.ForMask(below));
        Vector256.ShuffleNative(values._vector.AsInt32(), order).AsDouble()
            .StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(destination), (uint)index);
        return BitOperations.PopCount(below);
    }
}
