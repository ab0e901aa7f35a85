using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FemtoService.Engine;

/// <summary>For loops over bins that take a vector at a time.</summary>
internal static class Vectors
{
    public const int MaskLength = 8 * sizeof(ulong);

    /// <summary>The least length of whole vectors that holds that many 64-bit numbers.</summary>
    public static int Padded(int length) => (length + Vector<double>.Count - 1) & -Vector<double>.Count;

    /// <summary>The whole vectors at the start. Any numbers after those are left out.</summary>
    [MethodImpl(Compile.Inline)]
    public static Span<Vector<T>> AsVectors<T>(this Span<T> values)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(values);

    [MethodImpl(Compile.Inline)]
    public static Span<Vector<T>> AsVectors<T>(this T[] values)
        where T : struct => values.AsSpan().AsVectors();

    /// <summary>A bit for each of the first 64 numbers that is not 0. There may be fewer.</summary>
    [MethodImpl(Compile.Inline)]
    public static ulong MaskOfNonzero(ReadOnlySpan<long> values)
    {
        ulong zeros = 0;
        if (values.Length < MaskLength)
        {
            for (var index = 0; index < MaskLength; index++)
            {
                zeros |= (index < values.Length && values[index] != 0 ? 0ul : 1ul) << index;
            }

            return ~zeros;
        }

        for (var index = 0; index < MaskLength; index += 2 * Vector512<long>.Count)
        {
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(values), index);
            var lower = Vector512.IsZero(Vector512.LoadUnsafe(ref first)).ExtractMostSignificantBits();
            var upper = Vector512.IsZero(Vector512.LoadUnsafe(ref first, 8)).ExtractMostSignificantBits();
            zeros |= (lower | upper << 8) << index;
        }

        return ~zeros;
    }

    [MethodImpl(Compile.Leaf)]
    public static double Dot(Span<double> left, Span<double> right)
    {
        var lefts = left.AsVectors();
        var rights = right.AsVectors()[..lefts.Length];

        // Two sums, so that an addition need not wait for the one before.
        var (even, odd) = (Vector<double>.Zero, Vector<double>.Zero);
        var at = 0;
        for (; at + 1 < lefts.Length; at += 2)
        {
            even += lefts[at] * rights[at];
            odd += lefts[at + 1] * rights[at + 1];
        }

        var sum = Vector.Sum(even + odd);
        for (var index = at * Vector<double>.Count; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }
}
