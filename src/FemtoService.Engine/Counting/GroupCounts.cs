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

    public static GroupCounts Sum(IEnumerable<GroupCounts> parts) =>
        parts.Aggregate(default(GroupCounts), (sum, part) => sum?.Plus(1, part, into: sum) ?? part.Copy())!;

    public GroupCounts Copy() => new(Sums, Partners, Sibling.Copy(), PartlyMixed?.Copy(), Mixed?.Copy());

    /// <summary>These counts less a part of them, in the bins of <paramref name="into"/>.</summary>
    public GroupCounts Without(GroupCounts part, GroupCounts into) => Plus(-1, part, into);

    private GroupCounts Plus(int sign, GroupCounts other, GroupCounts into) => new(
        sign > 0 ? Sums + other.Sums : Sums - other.Sums,
        Partners + sign * other.Partners,
        Sibling.Plus(sign, other.Sibling, into.Sibling),
        PartlyMixed?.Plus(sign, other.PartlyMixed!, into.PartlyMixed!),
        Mixed?.Plus(sign, other.Mixed!, into.Mixed!));
}
