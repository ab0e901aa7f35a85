using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>Sixteen floats, with AVX-512.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct Lanes512(Vector512<float> vector) : ILanes<Lanes512>, IBitLanes<Lanes512>
{
    private readonly Vector512<float> _vector = vector;

    public static int Count => Vector512<float>.Count;

    public static Lanes512 LaneNumbers => new(Vector512<float>.Indices);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left._vector + right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left._vector - right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left._vector * right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left._vector / right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Broadcast(float value) => new(Vector512.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Load(ref readonly float source, nint offset = 0) =>
        new(Vector512.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes512 values, ref float destination, nint offset = 0) =>
        values._vector.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Abs(Lanes512 values) => new(Vector512.Abs(values._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Min(Lanes512 left, Lanes512 right) => new(Vector512.MinNative(left._vector, right._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left._vector, right._vector));

    [MethodImpl(Compile.Inline)]
    public static float Largest(Lanes512 values) =>
        Lanes256.Largest(new(Vector256.MaxNative(values._vector.GetLower(), values._vector.GetUpper())));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        new(Vector512.MultiplyAddEstimate(left._vector, right._vector, addend._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 EstimateInverseRoot(Lanes512 values) => new(Avx512F.ReciprocalSqrt14(values._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Round(Lanes512 values) => new(Vector512.Round(values._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 ToIntegers(Lanes512 values) =>
        new(Vector512.ConvertToInt32Native(values._vector).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Choose(Below<Lanes512> condition, Lanes512 ifSo, Lanes512 otherwise) =>
        new(Avx512F.BlendVariable(otherwise._vector, ifSo._vector, Mask(condition)));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 AddWhere(Below<Lanes512> condition, Lanes512 values, Lanes512 addend) =>
        new(Vector512.ConditionalSelect(Mask(condition), values._vector + addend._vector, values._vector));

    [MethodImpl(Compile.Inline)]
    public static uint Bits(Below<Lanes512> condition) => (uint)Mask(condition).ExtractMostSignificantBits();

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Permute(Lanes512 values, Lanes512 indices) =>
        new(Avx512F.PermuteVar16x32(values._vector, indices._vector.AsInt32()));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 PackingOrder(Below<Lanes512> condition, out uint bits) =>
        Compress(Vector512<int>.Indices.AsSingle(), condition, out bits);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 PackBelow(Lanes512 values, Lanes512 limits, out uint bits) =>
        Compress(values._vector, new(values, limits), out bits);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 BitAt(Lanes512 integers, int first)
    {
        var distances = integers._vector.AsInt32() - Vector512.Create(first);
        return new(Avx512F.ShiftLeftLogicalVariable(Vector512<int>.One, distances.AsUInt32()).AsSingle());
    }

    [MethodImpl(Compile.Inline)]
    public static Lanes512 AddDigits(ref Lanes512 sum, Lanes512 second, Lanes512 third)
    {
        // The truth tables of a ^ b ^ c, and of the carry as a function of b, c and that sum.
        const byte IsOdd = 0x96;
        const byte Carries = 0xD4;
        var odd = Avx512F.TernaryLogic(sum._vector, second._vector, third._vector, IsOdd);
        sum = new(odd);
        return new(Avx512F.TernaryLogic(second._vector, third._vector, odd, Carries));
    }

    [MethodImpl(Compile.Inline)]
    public static int LanesWithBit(Lanes512 values, int bit) =>
        BitOperations.PopCount((values._vector.AsInt32() << (31 - bit)).ExtractMostSignificantBits());

    [MethodImpl(Compile.Inline)]
    private static Vector512<float> Mask(Below<Lanes512> condition) =>
        Vector512.LessThan(condition.Left._vector, condition.Right._vector);

    // Filling the other lanes with zeros would make AMD processors wait for the register's last value.
    [MethodImpl(Compile.Inline)]
    private static Lanes512 Compress(Vector512<float> values, Below<Lanes512> condition, out uint bits)
    {
        var mask = Vector512.LessThan(condition.Left._vector, condition.Right._vector);
        var packed = Avx512F.Compress(values, mask, values);
        bits = (uint)mask.ExtractMostSignificantBits();
        return new(packed);
    }
}
