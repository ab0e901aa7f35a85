using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>Four floats, in portable code that compiles to Arm NEON or SSE.</summary>
[method: MethodImpl(Compile.Inline)]
internal readonly struct Lanes128(Vector128<float> vector) : ILanes<Lanes128>
{
    private readonly Vector128<float> _vector = vector;

    public static int Count => Vector128<float>.Count;

    public static Lanes128 LaneNumbers => new(Vector128<float>.Indices);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left._vector + right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) => new(left._vector - right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left._vector * right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left._vector / right._vector);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Broadcast(float value) => new(Vector128.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Load(ref readonly float source, nint offset = 0) =>
        new(Vector128.LoadUnsafe(in source, (nuint)offset));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes128 values, ref float destination, nint offset = 0) =>
        values._vector.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Abs(Lanes128 values) => new(Vector128.Abs(values._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Min(Lanes128 left, Lanes128 right) => new(Vector128.MinNative(left._vector, right._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Max(Lanes128 left, Lanes128 right) => new(Vector128.MaxNative(left._vector, right._vector));

    [MethodImpl(Compile.Inline)]
    public static float Largest(Lanes128 values)
    {
        var swapped = Vector128.Shuffle(values._vector, Vector128.Create(2, 3, 0, 1));
        var halves = Vector128.MaxNative(values._vector, swapped);
        return float.MaxNative(halves[0], halves[1]);
    }

    [MethodImpl(Compile.Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 left, Lanes128 right, Lanes128 addend) =>
        new(Vector128.MultiplyAddEstimate(left._vector, right._vector, addend._vector));

    // Arm's own estimate has too few bits.
    [MethodImpl(Compile.Inline)]
    public static Lanes128 EstimateInverseRoot(Lanes128 values) =>
        new(Vector128<float>.One / Vector128.Sqrt(values._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Round(Lanes128 values) => new(Vector128.Round(values._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 ToIntegers(Lanes128 values) =>
        new(Vector128.ConvertToInt32Native(values._vector).AsSingle());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Choose(Below<Lanes128> condition, Lanes128 ifSo, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(Mask(condition), ifSo._vector, otherwise._vector));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 AddWhere(Below<Lanes128> condition, Lanes128 values, Lanes128 addend) =>
        new(values._vector + (Mask(condition) & addend._vector));

    [MethodImpl(Compile.Inline)]
    public static uint Bits(Below<Lanes128> condition) => Mask(condition).ExtractMostSignificantBits();

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Permute(Lanes128 values, Lanes128 indices) =>
        new(Vector128.ShuffleNative(values._vector, indices._vector.AsInt32() & Vector128.Create(Count - 1)));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 PackingOrder(Below<Lanes128> condition, out uint bits)
    {
        bits = Bits(condition);
        return new(Vector128.LoadUnsafe(in PackingOrders.ForMask(bits)).AsSingle());
    }

    [MethodImpl(Compile.Inline)]
    public static Lanes128 PackBelow(Lanes128 values, Lanes128 limits, out uint bits) =>
        Permute(values, PackingOrder(new(values, limits), out bits));

    [MethodImpl(Compile.Inline)]
    private static Vector128<float> Mask(Below<Lanes128> condition) =>
        Vector128.LessThan(condition.Left._vector, condition.Right._vector);
}
