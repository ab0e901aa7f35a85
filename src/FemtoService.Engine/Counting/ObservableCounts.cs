namespace FemtoService.Engine.Counting;

/// <summary>One observable's counts in a subsample, or in a segment, which has a single group.</summary>
/// <param name="Groups">The counts of each jackknife group.</param>
/// <param name="Products">Over all groups; null unless the spec asks for product counters.</param>
internal sealed record ObservableCounts(IReadOnlyList<GroupCounts> Groups, ProductSums? Products)
{
    public GroupCounts Total() => GroupCounts.Sum(Groups);

    /// <summary>Adds the next part of the one event that these are counts of.</summary>
    public ObservableCounts WithPart(ObservableCounts part) => new(
        [GroupCounts.Sum([Groups[0], part.Groups[0]]).Compact()],
        Products is null ? null : ProductSums.OfParts(Products, part.Products!));

    /// <summary>Adds a segment, which continues the last group or starts the next.</summary>
    public ObservableCounts With(ObservableCounts segment, int group) => new(
        group < Groups.Count
            ? [.. Groups.Take(group), GroupCounts.Sum([Groups[group], segment.Groups[0]]).Compact()]
            : [.. Groups, segment.Groups[0]],
        Products is null ? null : Products + segment.Products!);
}
