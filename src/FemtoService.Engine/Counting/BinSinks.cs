using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemtoService.Engine.Counting;

/// <summary>Takes the bins of a counter, in ascending order.</summary>
internal interface IBinSink
{
    void Add(int bin, long count);

    /// <summary>Takes as many consecutive bins as it can more quickly than one by one, and returns how many.</summary>
    int AddLeading(int bin, ReadOnlySpan<sbyte> counts);
}

/// <summary>Adds or subtracts counts, in sums that start at some bin.</summary>
internal readonly ref struct BinAdder(Span<long> sums, int firstBin, long sign) : IBinSink
{
    private readonly Span<long> _sums = sums;

    [MethodImpl(Compile.Inline)]
    public void Add(int bin, long count) => _sums[bin - firstBin] += sign * count;

    // Most counts of a large histogram are single bytes, which are widened a vector at a time.
    [MethodImpl(Compile.Inline)]
    public int AddLeading(int bin, ReadOnlySpan<sbyte> counts)
    {
        var vectors = MemoryMarshal.Cast<sbyte, Vector<sbyte>>(counts);
        var sums = _sums.Slice(bin - firstBin, counts.Length).AsVectors();
        foreach (var vector in vectors)
        {
            Vector.Widen(vector, out var lower, out var upper);
            AddShorts(lower * (short)sign, sums[..4]);
            AddShorts(upper * (short)sign, sums[4..8]);
            sums = sums[8..];
        }

        return vectors.Length * Vector<sbyte>.Count;
    }

    [MethodImpl(Compile.Inline)]
    private static void AddShorts(Vector<short> counts, Span<Vector<long>> sums)
    {
        Vector.Widen(counts, out var lower, out var upper);
        sums[0] += Vector.WidenLower(lower);
        sums[1] += Vector.WidenUpper(lower);
        sums[2] += Vector.WidenLower(upper);
        sums[3] += Vector.WidenUpper(upper);
    }
}

/// <summary>Adds each count to the bin that it is merged into.</summary>
/// <param name="targets">For each bin, the one that it goes to, or −1.</param>
/// <param name="sums">They start with a spare one for the bins that are dropped.</param>
internal readonly struct BinMerger(int[] targets, long[] sums) : IBinSink
{
    [MethodImpl(Compile.Inline)]
    public void Add(int bin, long count) => sums[targets[bin] + 1] += count;

    // Neighbors often have one target. Summing them first spares the wait for each store.
    [MethodImpl(Compile.Inline)]
    public int AddLeading(int bin, ReadOnlySpan<sbyte> counts)
    {
        var own = targets.AsSpan(bin, counts.Length);
        var (target, sum) = (-1, 0L);
        for (var at = 0; at < counts.Length; at++)
        {
            if (own[at] != target)
            {
                sums[target + 1] += sum;
                (target, sum) = (own[at], 0);
            }

            sum += counts[at];
        }

        sums[target + 1] += sum;
        return counts.Length;
    }
}
