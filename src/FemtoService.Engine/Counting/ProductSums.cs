using System.Numerics;
using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting;

/// <summary>
/// The paper's product counters. In a bin, an event has a vector u of 1 and its count in each counter, with its odd
/// lags, and a vector v likewise with its even lags. These are the sums of uᵢ·vⱼ over events, which can pass 64 bits.
/// </summary>
/// <param name="Counters">The number of the observable's counters.</param>
/// <param name="Lags">The number of mixing lags, odd and even together.</param>
/// <param name="Sums">By bin, then i, then j. An event that adds nothing to a bin is not counted in it.</param>
internal sealed record ProductSums(int Counters, int Lags, Int128[] Sums)
{
    public static ProductSums Zero(int counters, int lags, int bins) =>
        new(counters, lags, new Int128[bins * (counters + 1) * (counters + 1)]);

    public static ProductSums operator +(ProductSums a, ProductSums b) =>
        a with { Sums = [.. a.Sums.Zip(b.Sums, (left, right) => checked(left + right))] };

    /// <summary>The sums for one event, from those for two parts of its combinations.</summary>
    public static ProductSums OfParts(ProductSums a, ProductSums b)
    {
        // Since u and v both start with 1, the sums of a single event hold its counts themselves.
        var sum = a + b;
        var whole = Zero(a.Counters, a.Lags, a.Sums.Length / a.Index(1, 0, 0));
        var counters = Enumerable.Range(1, a.Counters);
        for (var bin = 0; a.Index(bin, 0, 0) < a.Sums.Length; bin++)
        {
            if (sum.Sums[a.Index(bin, 0, 0)] > 0)
            {
                whole.AddEvent(
                    bin,
                    [1, .. counters.Select(i => (long)sum.Sums[a.Index(bin, i, 0)])],
                    [1, .. counters.Select(j => (long)sum.Sums[a.Index(bin, 0, j)])]);
            }
        }

        return whole;
    }

    public ProductSums Keep(Func<int, bool> isKept) =>
        this with { Sums = [.. Sums.Where((_, index) => isKept(index / Index(1, 0, 0)))] };

    [MethodImpl(Compile.Hot)]
    public void AddEvent(int bin, ReadOnlySpan<long> odd, ReadOnlySpan<long> even)
    {
        var next = Index(bin, 0, 0);
        foreach (var u in odd)
        {
            foreach (var v in even)
            {
                Sums[next++] += Math.BigMul(u, v);
            }
        }
    }

    /// <summary>⟨uᵢvⱼ⟩ − ⟨uᵢ⟩⟨vⱼ⟩ over events, for i and j from 1. The terms cancel exactly, as integers.</summary>
    public double Covariance(int bin, int i, int j, long events)
    {
        BigInteger product = Sums[Index(bin, i, j)], odd = Sums[Index(bin, i, 0)], even = Sums[Index(bin, 0, j)];
        return (double)(events * product - odd * even) / events / events;
    }

    private int Index(int bin, int i, int j) => (bin * (Counters + 1) + i) * (Counters + 1) + j;
}
