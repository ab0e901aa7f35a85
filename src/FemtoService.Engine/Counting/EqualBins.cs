using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Counting;

/// <summary>
/// Bins keys a vector at a time in single precision, where the bins are equal in the key's root. It stops at the rare
/// vector with a key so close to an edge that rounding could matter.
/// </summary>
internal sealed class EqualBins
{
    // The arithmetic below is off by less than six roundings of 2⁻²⁴, and the edges may be off by four more.
    private const double RelativeMargin = 16.0 / (1 << 24);

    // Counting lags this many keys behind finding, so that the vector and the scalar units work side by side.
    private const int Lag = 128;

    private readonly int[] _found = new int[KeyCollector.Capacity];
    private readonly float _slotsPerRoot;
    private readonly float _lowOffset;
    private readonly float _highOffset;

    private EqualBins(double slotsPerRoot, double offset, double margin)
    {
        _slotsPerRoot = (float)slotsPerRoot;
        _lowOffset = (float)(offset - margin);
        _highOffset = (float)(offset + margin);
    }

    /// <summary>Null unless the thresholds' roots are equally spaced, and well within single precision.</summary>
    public static EqualBins? For(double[] thresholds)
    {
        var roots = Array.ConvertAll(thresholds, Math.Sqrt);
        var slotsPerRoot = (roots.Length - 1) / (roots[^1] - roots[0]);
        var offset = 1 - roots[0] * slotsPerRoot;
        var margin = RelativeMargin * (roots[^1] * slotsPerRoot + 1);
        return roots[^1] is > 1e-9 and < 1e9
            && margin < 0.02
            && roots.Index().All(edge => Math.Abs(edge.Item * slotsPerRoot + offset - (edge.Index + 1)) < margin / 4)
                ? new EqualBins(slotsPerRoot, offset, margin)
                : null;
    }

    /// <summary>As <see cref="KeyBinning.Fill"/>, for the leading keys. Returns how many those are.</summary>
    [MethodImpl(Compile.Leaf)]
    public int Fill(ReadOnlySpan<double> keys, long[] slots)
    {
        var scale = Vector.Create(_slotsPerRoot);
        var low = Vector.Create(_lowOffset);
        var high = Vector.Create(_highOffset);
        ref var key = ref MemoryMarshal.GetReference(keys);
        ref var found = ref MemoryMarshal.GetReference(_found.AsSpan(0, keys.Length));
        ref var counts = ref slots[0];
        nint done = 0, counted = 0;
        for (nint last = keys.Length - Vector<int>.Count; done <= last; done += Vector<int>.Count)
        {
            var scaled = scale * Vector.SquareRoot(Vector.Narrow(
                Vector.LoadUnsafe(ref key, (nuint)done),
                Vector.LoadUnsafe(ref key, (nuint)(done + Vector<double>.Count))));
            var slot = Vector.ConvertToInt32Native(scaled + low);
            if (slot != Vector.ConvertToInt32Native(scaled + high))
            {
                break;
            }

            Vector.Max(slot, Vector<int>.Zero).StoreUnsafe(ref found, (nuint)done);
            if (done >= Lag)
            {
                CountVector(ref Unsafe.Add(ref found, counted), ref counts);
                counted += Vector<int>.Count;
            }
        }

        for (; counted < done; counted += Vector<int>.Count)
        {
            CountVector(ref Unsafe.Add(ref found, counted), ref counts);
        }

        return (int)done;
    }

    [MethodImpl(Compile.Inline)]
    private static void CountVector(ref int found, ref long counts)
    {
        for (var lane = 0; lane < Vector<int>.Count; lane += 4)
        {
            Unsafe.Add(ref counts, (uint)Unsafe.Add(ref found, lane))++;
            Unsafe.Add(ref counts, (uint)Unsafe.Add(ref found, lane + 1))++;
            Unsafe.Add(ref counts, (uint)Unsafe.Add(ref found, lane + 2))++;
            Unsafe.Add(ref counts, (uint)Unsafe.Add(ref found, lane + 3))++;
        }
    }
}
