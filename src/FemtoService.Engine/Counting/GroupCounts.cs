using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Counting;

/// <summary>Distinct combinations, without weights: in each bin, and in total whether in range or not.</summary>
internal sealed record Counter(long[] Bins, long Total)
{
    public static Counter operator +(Counter a, Counter b) => a.Add(b, 1);

    public static Counter operator -(Counter a, Counter b) => a.Add(b, -1);

    /// <summary>The share of all combinations that falls in a bin.</summary>
    public double Share(int bin) => Total == 0 ? 0 : (double)Bins[bin] / Total;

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

/// <summary>All that one observable needs from a set of rings. Being integers, these add up in any order.</summary>
/// <param name="Sums">The events and their sums over n.</param>
/// <param name="Sibling">aa or aaa.</param>
/// <param name="PartlyMixed">aab; null in second order.</param>
/// <param name="Mixed">ab or abc.</param>
internal sealed record GroupCounts(CountSums Sums, Counter Sibling, Counter? PartlyMixed, Counter Mixed)
{
    /// <summary>Whether there are pairs within events but no mixed combinations to compare them with.</summary>
    public bool LacksReference => Sums.Second > 0 && (Mixed.Total == 0 || PartlyMixed?.Total == 0);

    public static GroupCounts operator +(GroupCounts a, GroupCounts b) => new(
        a.Sums + b.Sums,
        a.Sibling + b.Sibling,
        (a.PartlyMixed, b.PartlyMixed) is ({ } left, { } right) ? left + right : null,
        a.Mixed + b.Mixed);

    public static GroupCounts operator -(GroupCounts a, GroupCounts b) => new(
        a.Sums - b.Sums,
        a.Sibling - b.Sibling,
        (a.PartlyMixed, b.PartlyMixed) is ({ } left, { } right) ? left - right : null,
        a.Mixed - b.Mixed);

    public static GroupCounts Sum(IEnumerable<GroupCounts> parts) => parts.Aggregate((sum, part) => sum + part);
}
