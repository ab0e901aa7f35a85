using System.Runtime.CompilerServices;

namespace FemtoService.Engine.Counting;

/// <summary>
/// Distinct combinations: in each bin, and in total whether in range or not. With the weight `charge`, the bins hold
/// signed sums.
/// </summary>
internal sealed record Counter(long[] Bins, long Total)
{
    public static Counter operator +(Counter a, Counter b) => a.Plus(1, b, into: a.Copy());

    public Counter Copy() => this with { Bins = [.. Bins] };

    /// <summary>Adds or subtracts another. The result takes over the bins of <paramref name="into"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public Counter Plus(int sign, Counter other, Counter into)
    {
        var own = Bins;
        var others = other.Bins;
        var bins = into.Bins;
        for (var bin = 0; bin < bins.Length; bin++)
        {
            bins[bin] = own[bin] + sign * others[bin];
        }

        return new Counter(bins, checked(Total + sign * other.Total));
    }
}
