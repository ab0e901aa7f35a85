using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>Eight doubles, with AVX-512.</summary>
internal readonly struct Lanes512(Vector512<double> vector) : ILanes<Lanes512>
{
    private readonly Vector512<double> _vector = vector;

    public static int Count => Vector512<double>.Count;

    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left._vector + right._vector);

    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left._vector - right._vector);

    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left._vector * right._vector);

    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left._vector / right._vector);

    public static Lanes512 Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Load(double[] source, int index) =>
        new(Vector512.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(source), (uint)index));

    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left._vector, right._vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StoreWhereBelow(Lanes512 values, Lanes512 keys, Lanes512 limits, double[] destination, int index)
    {
        var below = Vector512.LessThan(keys._vector, limits._vector);
        Avx512F.Compress(Vector512<double>.Zero, below, values._vector)
            .StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(destination), (uint)index);
        return BitOperations.PopCount(below.ExtractMostSignificantBits());
    }
}
