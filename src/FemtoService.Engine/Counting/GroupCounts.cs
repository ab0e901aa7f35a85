using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Counting;

/// <summary>All that one observable needs from a run of events. Being integers, these add up in any order.</summary>
/// <param name="Sums">The events and their sums over n, the number of the observable's particles.</param>
/// <param name="Partners">The sum of the number of partners; with one species, the sum of n again.</param>
/// <param name="Sibling">Tracks, aa or aaa.</param>
/// <param name="PartlyMixed">aab; null below third order.</param>
/// <param name="Mixed">ab or abc; null for an observable that has only a density.</param>
internal sealed record GroupCounts(CountSums Sums, long Partners, Counter Sibling, Counter? PartlyMixed, Counter? Mixed)
{
    /// <summary>Whether there are pairs within events but no mixed combinations to compare them with.</summary>
    public bool LacksReference => PartlyMixed is null
        ? Sibling.Total > 0 && Mixed?.Total == 0
        : Sums.Second > 0 && (Mixed?.Total == 0 || PartlyMixed.Total == 0);

    public static GroupCounts operator +(GroupCounts a, GroupCounts b) => new(
        a.Sums + b.Sums,
        a.Partners + b.Partners,
        a.Sibling + b.Sibling,
        a.PartlyMixed is null ? null : a.PartlyMixed + b.PartlyMixed!,
        a.Mixed is null ? null : a.Mixed + b.Mixed!);

    public static GroupCounts operator -(GroupCounts a, GroupCounts b) => new(
        a.Sums - b.Sums,
        a.Partners - b.Partners,
        a.Sibling - b.Sibling,
        a.PartlyMixed is null ? null : a.PartlyMixed - b.PartlyMixed!,
        a.Mixed is null ? null : a.Mixed - b.Mixed!);
}
