using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>Eight floats, with AVX2.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct Lanes256(Vector256<float> vector) : ILanes<Lanes256>, IBitLanes<Lanes256>
{
    private readonly Vector256<float> _vector = vector;

    public static int Count => Vector256<float>.Count;

    public static Lanes256 LaneNumbers => new(Vector256<float>.Indices);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left._vector + right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left._vector - right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left._vector * right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left._vector / right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Broadcast(float value) => new(Vector256.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Load(ref readonly float source, nint offset = 0) =>
        new(Vector256.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes256 values, ref float destination, nint offset = 0) =>
        values._vector.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Abs(Lanes256 values) => new(Vector256.Abs(values._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Min(Lanes256 left, Lanes256 right) => new(Vector256.MinNative(left._vector, right._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Max(Lanes256 left, Lanes256 right) => new(Vector256.MaxNative(left._vector, right._vector));

    [MethodImpl(Compile.Inline)]
    public static float Largest(Lanes256 values) =>
        Lanes128.Largest(new(Vector128.MaxNative(values._vector.GetLower(), values._vector.GetUpper())));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        new(Vector256.MultiplyAddEstimate(left._vector, right._vector, addend._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 EstimateInverseRoot(Lanes256 values) => new(Avx.ReciprocalSqrt(values._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Round(Lanes256 values) => new(Vector256.Round(values._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 ToIntegers(Lanes256 values) =>
        new(Vector256.ConvertToInt32Native(values._vector).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Choose(Below<Lanes256> condition, Lanes256 ifSo, Lanes256 otherwise) =>
        new(Avx.BlendVariable(otherwise._vector, ifSo._vector, Mask(condition)));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 AddWhere(Below<Lanes256> condition, Lanes256 values, Lanes256 addend) =>
        new(values._vector + (Mask(condition) & addend._vector));

    [MethodImpl(Compile.Inline)]
    public static uint Bits(Below<Lanes256> condition) => Mask(condition).ExtractMostSignificantBits();

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Permute(Lanes256 values, Lanes256 indices) =>
        new(Avx2.PermuteVar8x32(values._vector, indices._vector.AsInt32()));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 PackingOrder(Below<Lanes256> condition, out uint bits)
    {
        bits = Bits(condition);
        return new(Vector256.LoadUnsafe(in PackingOrders.ForMask(bits)).AsSingle());
    }

    [MethodImpl(Compile.Inline)]
    public static Lanes256 PackBelow(Lanes256 values, Lanes256 limits, out uint bits) =>
        Permute(values, PackingOrder(new(values, limits), out bits));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 BitAt(Lanes256 integers, int first)
    {
        var distances = integers._vector.AsInt32() - Vector256.Create(first);
        return new(Avx2.ShiftLeftLogicalVariable(Vector256<int>.One, distances.AsUInt32()).AsSingle());
    }

    [MethodImpl(Compile.Inline)]
    public static Lanes256 AddDigits(ref Lanes256 sum, Lanes256 second, Lanes256 third)
    {
        var eitherOne = second._vector ^ third._vector;
        var carries = (second._vector & third._vector) | (eitherOne & sum._vector);
        sum = new(sum._vector ^ eitherOne);
        return new(carries);
    }

    [MethodImpl(Compile.Inline)]
    public static int LanesWithBit(Lanes256 values, int bit) =>
        BitOperations.PopCount((values._vector.AsInt32() << (31 - bit)).ExtractMostSignificantBits());

    [MethodImpl(Compile.Inline)]
    private static Vector256<float> Mask(Below<Lanes256> condition) =>
        Vector256.LessThan(condition.Left._vector, condition.Right._vector);
}
