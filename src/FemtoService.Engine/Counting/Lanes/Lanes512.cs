using System.Numerics;
using System.Runtime.CompilerServices;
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

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Load(ref readonly double source, nint offset = 0) =>
        new(Vector512.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes512 values, ref double destination, nint offset) =>
        values._vector.StoreUnsafe(ref destination, (nuint)offset);

    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left._vector, right._vector));

    [MethodImpl(Compile.Inline)]
    public static nint StoreWhereBelow(
        Lanes512 values, Lanes512 keys, Lanes512 limits, ref double destination, nint offset)
    {
        var below = Vector512.LessThan(keys._vector, limits._vector);
        Avx512F.Compress(Vector512<double>.Zero, below, values._vector)
            .StoreUnsafe(ref destination, (nuint)offset);
        return (nint)(uint)BitOperations.PopCount(below.ExtractMostSignificantBits());
    }
}
