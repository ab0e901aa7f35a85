using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting;

/// <summary>
/// Distinct combinations: in each bin, and in total whether in range or not. With the weight `charge`, the bins hold
/// signed sums.
/// </summary>
internal sealed record Counter(long[] Bins, long Total)
{
    public static Counter operator +(Counter a, Counter b) => a.Add(b, 1);

    public static Counter operator -(Counter a, Counter b) => a.Add(b, -1);

    /// <summary>The share of all combinations that falls in a bin.</summary>
    public double Share(int bin) => Total == 0 ? 0 : (double)Bins[bin] / Total;

    [MethodImpl(Compile.Hot)]
    private Counter Add(Counter other, int sign)
    {
        var bins = new long[Bins.Length];
        for (var bin = 0; bin < bins.Length; bin++)
        {
            bins[bin] = Bins[bin] + sign * other.Bins[bin];
        }

        return new Counter(bins, checked(Total + sign * other.Total));
    }
}
